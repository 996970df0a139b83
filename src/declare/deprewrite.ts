import { activeRuntime, registry } from "./registry";
import type { Replacement, Runtime } from "./types";

type Waiting = [key: PropertyKey, replacement: unknown];

// Held weakly: a library may declare on every instance, and the mode may stay off for good.
const waiting = new WeakMap<object, Waiting[]>();
let targets: WeakRef<object>[] = [];
let sweepAt = 1024;

/** Deprecates a method, property, class or CommonJS export in place. With the mode off it is left as it is. */
export function deprewrite<Target extends object>(target: Target, key: keyof Target, replacement: Replacement): void {
  const runtime = activeRuntime();
  if (runtime) runtime.watchMember(target, key, replacement, deprewrite);
  else if (Object(target) === target) postpone(target, [key, replacement]);
  else registry.sleepers.push((woken) => woken.watchMember(target, key, replacement));
}

function postpone(target: object, declaration: Waiting): void {
  if (registry.runtime) {
    // The mode was on and is off again: its wrappers are silent, and one more changes nothing.
    registry.runtime.watchMember(target, ...declaration);
    return;
  }
  const known = waiting.get(target);
  if (known) {
    known.push(declaration);
    return;
  }
  if (!registry.sleepers.includes(wake)) registry.sleepers.push(wake);
  waiting.set(target, [declaration]);
  if (targets.push(new WeakRef(target)) > sweepAt) {
    targets = targets.filter((reference) => reference.deref());
    sweepAt = targets.length * 2 + 1024;
  }
}

function wake(runtime: Runtime): void {
  for (const reference of targets.splice(0)) {
    const target = reference.deref();
    for (const declaration of (target && waiting.get(target)) ?? []) runtime.watchMember(target, ...declaration);
  }
}
