// Looks at a value without running any of the program's code.
import { realm } from "./realm";

/**
 * The value of a property. Where only a getter or a proxy's trap could tell it, this function gives
 * itself, which `miss` lets through.
 */
export function peek(value: unknown, key: PropertyKey): unknown {
  const builtIns = realm();
  const found = builtIns.own(value, key) || inherited(value, key);
  if (!found) return undefined;
  return found.get ? peek : found.value;
}

/** The descriptor that a value inherits. A proxy among its prototypes counts as a getter. */
function inherited(
  value: unknown,
  key: PropertyKey,
): { get?: unknown; value?: unknown } | undefined {
  const { own, above, root } = realm();
  for (let holder = above(value); holder; holder = above(holder)) {
    if (holder === root) return own(holder, key);
    if (isProxy(holder)) return { get: peek };
    const found = own(holder, key);
    if (found) return found;
  }
  return undefined;
}

export function isProxy(value: unknown): boolean {
  const test = realm().isProxy;
  return !!test && test(value);
}

/** Whether the host knows the value for a real `Map` or `Set`, which spares looking for its methods. */
export function isBuiltIn(value: unknown, kind: "Map" | "Set"): boolean {
  const builtIns = realm();
  const test = kind === "Map" ? builtIns.isMap : builtIns.isSet;
  return !!test && test(value);
}

/** Whether an object may come from a class, as opposed to a literal. */
export function isInstance(value: unknown): boolean {
  const builtIns = realm();
  const prototype = builtIns.above(value);
  return !!prototype && (isProxy(prototype) || !!builtIns.above(prototype));
}

/** The getter that all typed arrays inherit names their class, whatever their realm. */
export function isTypedArray(value: unknown, name: string): boolean {
  const { G: host, own, above } = realm();
  const tag = own(above(host.Int8Array.prototype), host.Symbol.toStringTag);
  return tag?.get?.call(value) === name;
}
