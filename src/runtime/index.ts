// What the entry file loads once a mode is on.
import type { AnyFunction, Observer, Registry, Runtime, ValueDeclaration } from "../declare/types";
import { placeOf } from "../locate/caller";
import { mainTemplate } from "../syntax/placeholders";
import { describeApi, revisionOf } from "./deprecation";
import type { Deprecation } from "./deprecation";
import { readEntries } from "./entries";
import type { DeclaredEntry } from "./entries";
import { adoptInstances, installWrapper } from "./install";
import { isObject } from "./members";
import { createObserver } from "./observer";
import { Session } from "./session";

const ignore: Observer = () => undefined;

export function createRuntime(registry: Registry): Runtime {
  const session = new Session(registry);
  const byWrapper = new WeakMap<object, Deprecation>();

  const declaringFile = (entry?: AnyFunction): string | undefined => entry && placeOf(session.stacks.raw(entry, 1)[0])?.file;

  function watchMember(target: unknown, key: PropertyKey, replacement: unknown, entry?: AnyFunction): void {
    if (!isObject(target)) throw new TypeError(`the target must be an object or a function, not ${String(target)}`);
    const descriptor = memberDescriptor(target, key);
    const entries = readEntries(replacement);
    const current: unknown = descriptor.value ?? descriptor.get ?? descriptor.set;
    const earlier = isObject(current) ? byWrapper.get(current) : undefined;
    if (earlier?.target === target && earlier.api.keys[0] === String(key)) {
      addEntries(earlier, entries);
      return;
    }

    // Under a second name, a deprecated function is reported by that name alone.
    const original = earlier && descriptor.value ? earlier.original : current;
    const deprecation: Deprecation = { api: describeApi(target, key, entries, declaringFile(entry)), entries, target, original };
    const unwrapped = earlier && descriptor.value ? { ...descriptor, value: original } : descriptor;
    const isCalled = entries.some(({ entry: declared }) => /\{\{\s*arguments/.test(mainTemplate(declared) ?? ""));
    deprecation.wrapper = installWrapper(target, key, unwrapped, createObserver(deprecation, session), isCalled);
    byWrapper.set(deprecation.wrapper, deprecation);
  }

  function watchValue({ original, wrapper, replacement, key, access }: ValueDeclaration, entry?: AnyFunction): Observer {
    if (typeof original !== "function") throw new TypeError(`deprecate() takes a function or a class, not ${typeof original}`);
    const entries = readEntries(replacement);
    const api = describeApi(undefined, key ?? original.name, entries, declaringFile(entry));
    const deprecation: Deprecation = { api: { ...api, isValue: key === undefined }, entries, original, wrapper };
    // `deprecate(Cart, "Cart")` gives a living class a second name; its instances are not the wrapper's.
    if (!entries.some(({ entry: { to } }) => to?.startsWith(original.name))) adoptInstances(original, wrapper, original.name);
    return createObserver(deprecation, session, access);
  }

  const bad = (key: unknown): string => `the declaration of ${typeof key === "string" ? JSON.stringify(key) : "a member"} is ignored`;
  return {
    watchMember: (target, key, replacement, entry) => session.guard(bad(key), () => watchMember(target, key, replacement, entry)),
    watchValue: (declaration, entry) => session.guard(bad(declaration.key ?? declaration.original?.name), () => watchValue(declaration, entry)) ?? ignore,
    reconfigure: () => session.guard("could not start", () => session.reconfigure()),
  };
}

function memberDescriptor(target: object, key: PropertyKey): PropertyDescriptor {
  for (let owner: object | null = target; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    // An inherited member is shadowed on the target, hidden so that its keys stay the same.
    if (descriptor) return owner === target ? descriptor : { ...descriptor, enumerable: false, configurable: true };
  }
  throw new TypeError("the target has no such key");
}

function addEntries(deprecation: Deprecation, added: DeclaredEntry[]): void {
  deprecation.entries = [...deprecation.entries, ...added].map((declared, index) => ({ ...declared, entry: { ...declared.entry, index } }));
  deprecation.api = { ...deprecation.api, revision: revisionOf(deprecation.entries) };
}
