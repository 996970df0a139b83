// Helpers that both rules inject. scripts/derive-helpers.mjs says what a helper may use.
import { FAILURE_LISTENER } from "./failure";
import type { Failure, FailureListener } from "./failure";

/** The global object where the user's code runs, which may be a browser or a bare realm. */
export type Host = Omit<typeof globalThis, "process"> & { process?: Partial<NodeJS.Process> };

/** A function whose caller a stack trace is to start at. */
export type StackEntry = (...parameters: never[]) => unknown;

export type ProxyTest = (value: unknown) => boolean;

type TypeTests = Record<"isProxy" | "isMap" | "isSet", (value: unknown) => boolean>;

/** Undefined on a host that cannot tell a proxy from its target. */
export function findTypeTests(): TypeTests | undefined {
  const host = globalThis as Host;
  return host.process?.getBuiltinModule?.("util")?.types;
}

export function isWarnMode(): boolean {
  const host = globalThis as Host;
  try {
    return host.process?.env?.DEPREWRITER_CHECKS?.trim().toLowerCase() === "warn";
  } catch {
    // A host may deny access to the environment.
    return false;
  }
}

/** Gives whether `deprewriter run` has taken the failed check, to report it when the command ends. */
export function handOver(failure: Failure, entry: StackEntry): boolean {
  const host = globalThis as Host;
  const listeners = host.process as Record<symbol, FailureListener | undefined> | undefined;
  return listeners?.[host.Symbol.for(FAILURE_LISTENER)]?.(failure, entry, globalThis) ?? false;
}

/** Only a rule's first line has the ways out. */
export function logFailure(plain: string, withHint: string, frame: string): void {
  const state = logFailure as { hasLogged?: boolean };
  logLine(`deprewriter: ${state.hasLogged ? plain : withHint} ${frame}`);
  state.hasLogged = true;
}

export function logLine(line: string): void {
  const host = globalThis as Host;
  const stderr = host.process?.stderr;
  if (stderr) stderr.write(line + "\n");
  else host.console.error(line);
}

/** Gives an error a property that can be written, but is not printed with the error. */
export function defineHidden(error: object, key: string, value: unknown): void {
  const host = globalThis as Host;
  host.Object.defineProperty(error, key, { value, writable: true, configurable: true });
}
