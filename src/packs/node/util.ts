import { definePack } from "../../declare/define-pack";
import type { Pack, Replacement, Rewrite } from "../../declare/types";
import { extendRewrites } from "./extend";
import { declareMembers, deprecationUrl } from "./members";

const VALUE = "{{arguments.0}}";

function hasType(type: string, number: number): Rewrite {
  return { replaceWith: `typeof ${VALUE} === "${type}"`, url: deprecationUrl(number) };
}

export const UTIL_MEMBERS: Record<string, Replacement> = {
  isArray: { replaceWith: "Array.isArray({{arguments}})", url: deprecationUrl(44) },
  isBoolean: hasType("boolean", 45),
  isBuffer: { replaceWith: "Buffer.isBuffer({{arguments}})", url: deprecationUrl(46) },
  isDate: { to: "types.isDate", needsNode: "10", url: deprecationUrl(47) },
  // Not types.isNativeError, which rejects errors that only inherit from Error.prototype.
  isError: {
    replaceWith: `${VALUE} instanceof Error || Object.prototype.toString.call(${VALUE}) === "[object Error]"`,
    url: deprecationUrl(48),
  },
  isFunction: hasType("function", 49),
  isNull: { replaceWith: `${VALUE} === null`, url: deprecationUrl(50) },
  isNullOrUndefined: { replaceWith: `${VALUE} == null`, url: deprecationUrl(51) },
  isNumber: hasType("number", 52),
  isObject: {
    replaceWith: `${VALUE} !== null && typeof ${VALUE} === "object"`,
    url: deprecationUrl(53),
  },
  isPrimitive: { replaceWith: `Object(${VALUE}) !== ${VALUE}`, url: deprecationUrl(54) },
  isRegExp: { to: "types.isRegExp", needsNode: "10", url: deprecationUrl(55) },
  isString: hasType("string", 56),
  isSymbol: hasType("symbol", 57),
  isUndefined: { replaceWith: `${VALUE} === undefined`, url: deprecationUrl(58) },
  log: {
    message: "Use console.log(), and add the timestamp yourself.",
    url: deprecationUrl(59),
  },
  _extend: extendRewrites,
};

export const utilPack: Pack = definePack({
  module: "node:util",
  declare: (util: object): void => declareMembers(util, UTIL_MEMBERS),
});
