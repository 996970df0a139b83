// Decides whether a field that gave `undefined` is missing, and reports it if so.
import { IVAR_HINT } from "../../support/failure";
import { defineHidden, findTypeTests, handOver, isWarnMode, logFailure } from "../../support/host";
import type { Host, ProxyTest, StackEntry } from "../../support/host";
import type { UndefinedFieldError } from "../error";
import { ERROR_CODE } from "../names";
import { declaredFields } from "./declared-fields";
import { nearestField } from "./nearest-field";

/** Kept on the function `missingField`. */
interface State {
  isProxy?: ProxyTest;
  /** The places that were logged. */
  seen?: Set<string>;
}

/** `isUnread` says that the program has yet to read the field. */
export function missingField(
  self: unknown,
  key: string,
  entry: StackEntry,
  isUnread?: boolean,
): void {
  const host = globalThis as Host;
  if (host.Object(self) !== self) return;
  let chain: object[] | undefined;
  try {
    chain = chainWithout(self as object, key, isUnread);
  } catch {
    // On a host that cannot tell proxies, a trap may throw.
    return;
  }
  if (!chain) return;
  const error = fieldError(classNameOf(chain), key, nearestField(chain, key));
  host.Error.captureStackTrace?.(error, entry);
  if (!isWarnMode()) {
    throw error;
  }
  warnOnce(error, entry);
}

/** The object and its prototypes, or undefined if the read is fine. */
function chainWithout(self: object, key: string, isUnread?: boolean): object[] | undefined {
  const host = globalThis as Host;
  const { getOwnPropertyDescriptor, getPrototypeOf } = host.Object;
  const state = missingField as State;
  if (!state.isProxy) state.isProxy = findTypeTests()?.isProxy;
  const chain: object[] = [];
  for (let link = self; link; link = getPrototypeOf(link)) {
    if (state.isProxy?.(link) || getOwnPropertyDescriptor(link, key)) return undefined;
    if (declaredFields()?.get(link)?.includes(key)) return undefined;
    chain.push(link);
  }
  // A proxy that went unrecognised may still have the field.
  if (key in self) return undefined;
  if (isUnread && (self as Record<string, unknown>)[key] !== undefined) return undefined;
  return isBoxPrototype(chain[1]) ? undefined : chain;
}

/** Outside strict mode, a primitive `this` arrives as an object. */
function isBoxPrototype(prototype: unknown): boolean {
  const host = globalThis as Host;
  const boxes = [host.String, host.Number, host.Boolean, host.Symbol, host.BigInt];
  return boxes.some((box) => box && box.prototype === prototype);
}

function classNameOf(chain: object[]): string {
  const self = chain[0];
  const constructors = chain.map((link) => ownValue(link, "constructor"));
  const owner = typeof self === "function" ? self : constructors.find((found) => found);
  const name = owner && ownValue(owner, "name");
  return typeof name === "string" && name !== "" ? name : "Object";
}

/** Runs no getter. */
function ownValue(holder: unknown, key: string): unknown {
  const host = globalThis as Host;
  return host.Object.getOwnPropertyDescriptor(holder, key)?.value;
}

function fieldError(className: string, key: string, suggestion?: string): UndefinedFieldError {
  const host = globalThis as Host;
  const question = suggestion ? ` Did you mean "${suggestion}"?` : "";
  // Node prints an error under the name of its class.
  const ErrorClass = class UndefinedFieldError extends host.Error {} as ErrorConstructor;
  const message = `${className} has no field "${key}".${question}`;
  const error = new ErrorClass(message + " " + IVAR_HINT);
  defineHidden(error, "name", "UndefinedFieldError");
  host.Object.assign(error, { code: ERROR_CODE, field: key, className, suggestion });
  return error as UndefinedFieldError;
}

function warnOnce(error: UndefinedFieldError, entry: StackEntry): void {
  const host = globalThis as Host;
  const state = missingField as State;
  const frame = /\n\s*(at .*)/.exec(error.stack ?? "")?.[1] ?? "";
  const position = frame.replace(/^[^(]*\(|^at |\)$/g, "");
  const place = error.field + (position || ` ${error.className}`);
  if (!state.seen) state.seen = new host.Set();
  if (state.seen.has(place)) return;
  state.seen.add(place);
  const message = error.message.replace(" " + IVAR_HINT, "");
  if (handOver({ rule: "ivar", subject: `this.${error.field}`, message }, entry)) return;
  logFailure(`${error.name}: ${message}`, `${error.name}: ${error.message}`, frame);
}
