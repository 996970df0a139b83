// The built-ins that checks use. scripts/derive-helpers.mjs says what a helper may use.
import { findTypeTests } from "../../support/host";
import type { Host, ProxyTest } from "../../support/host";

/** Scripts that two versions wrote can share one global scope, so the fields keep their names. */
export interface Realm {
  /** The global object. */
  G: Host;
  /** `Object.getOwnPropertyDescriptor` */
  own: (value: unknown, key: PropertyKey) => PropertyDescriptor | undefined;
  /** `Object.prototype.hasOwnProperty` */
  has: (this: unknown, key: PropertyKey) => boolean;
  /** `Object.prototype.__lookupGetter__` */
  getter: (this: unknown, key: PropertyKey) => unknown;
  /** `Object.getPrototypeOf` */
  above: (value: unknown) => object | null;
  /** `Object.prototype`, which is no proxy and has no prototype. An earlier version leaves it out. */
  root?: object;
  keys: (value: object) => string[];
  isArray: (value: unknown) => value is unknown[];
  isProxy: ProxyTest | undefined;
  /** Only Node and its like have these two. */
  isMap?: (value: unknown) => boolean;
  isSet?: (value: unknown) => boolean;
  /** The last error that a check threw. */
  thrown?: unknown;
}

/** Kept on the function `realm`. */
interface State {
  kept?: Realm;
}

interface ObjectPrototype {
  hasOwnProperty: Realm["has"];
  __lookupGetter__?: Realm["getter"];
}

/** Looks the built-ins up once: reading a global is slow in a sandbox such as Jest's. */
export function realm(): Realm {
  return (realm as State).kept || findRealm();
}

function findRealm(): Realm {
  const host = globalThis as Host;
  const prototype = host.Object.prototype as Required<ObjectPrototype>;
  const types = findTypeTests();
  const found: Realm = {
    G: host,
    own: host.Object.getOwnPropertyDescriptor,
    has: prototype.hasOwnProperty,
    getter: prototype.__lookupGetter__,
    above: host.Object.getPrototypeOf,
    root: prototype,
    keys: host.Object.keys,
    isArray: host.Array.isArray,
    isProxy: types?.isProxy,
    isMap: types?.isMap,
    isSet: types?.isSet,
  };
  (realm as State).kept = found;
  return found;
}
