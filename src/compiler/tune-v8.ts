// Settings of V8's for a process that runs a compiler or formatter for seconds, not hours.
import v8 from "node:v8";

const FLAGS = [
  // Spares a new thread the collections by which its heap would grow.
  "--min-semi-space-size=16",
  // Inlining costs the optimizer more time than it saves.
  "--no-turbo-inlining",
];
/** Node 20 has no middle tier: baseline code at once, and the optimizer only for the hottest. */
const V8_11_FLAGS = ["--always-sparkplug", "--interrupt-budget=500000"];

let isTuned = false;

/** Only for a process of our own. They hold for all its threads, and its children get none. */
export function tuneV8(): void {
  if (isTuned) return;
  isTuned = true;
  const flags = process.versions.v8.startsWith("11.") ? [...FLAGS, ...V8_11_FLAGS] : FLAGS;
  for (const flag of flags) v8.setFlagsFromString(flag);
}
