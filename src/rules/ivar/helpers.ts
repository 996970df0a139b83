// The functions that guarded code calls.
import { DECLARED_FIELDS, ERROR_CODE, EVAL_HOOK, HELPERS } from "./names";
import type { Helper } from "./names";

const { read, method, notMethod, expect, step, declare, evalCode, missing, nearest } = HELPERS;

// Text in «» is for TypeScript only. Globals go through globalThis, since the file may shadow any of them.
export const HELPER_SOURCES: Record<Helper, string> = {
  // Short enough that V8 always inlines it.
  read: `function ${read}«<T>»(value«: T», self«: unknown», key«: string»)«: T» { if (value === void 0) ${missing}(self, key, ${read}); return value; }`,
  // A bound `call` adds no stack frame and reads nothing from the method.
  method: `function ${method}«<T>»(value«: T», self«: unknown», key«: string»)«: T» { return typeof value === "function" ? (${method}.call« as any»).bind(value, self) : ${notMethod}(value, self, key); }`,
  // Apart from the above, where its closure would slow every call. It throws only after the arguments have run.
  notMethod: `function ${notMethod}(value«: unknown», self«: unknown», key«: string»)«: any» {
  if (value === void 0) ${missing}(self, key, ${method});
  return function fail() { var G«: any» = globalThis, error = new G.TypeError("this." + key + " is not a function"); if (G.Error.captureStackTrace) G.Error.captureStackTrace(error, fail); throw error; };
}`,
  expect: `function ${expect}(self«: any», key«: string»)«: void» { try { if (key in self) return; } catch (_) { return; } ${missing}(self, key, ${expect}, true); }`,
  step: `function ${step}(value«: any», isUp«: boolean»)«: any» { return isUp ? ++value : --value; }`,
  declare: `function ${declare}(owner«: unknown», keys«: string[]»)«: void» { var G«: any» = globalThis, id = G.Symbol.for("${DECLARED_FIELDS}"); if (G[id] || G.Reflect.defineProperty(G, id, { value: new G.WeakMap() })) G[id].set(owner, keys); }`,
  // Names the helpers that the code may come to call, so that they are added and no tool drops them as unused.
  evalCode: `function ${evalCode}«<T>»(code«: T», declared«: string[] | null»)«: T» { var G«: any» = globalThis, guard = G[G.Symbol.for("${EVAL_HOOK}")]; return guard && typeof code === "string" ? guard(code, declared, [${read}, ${method}, ${step}]) : code; }`,
  missing: `function ${missing}(self«: any», key«: string», entry«: any», isUnread«?: boolean»)«: void» {
  var G«: any» = globalThis, O = G.Object, host = G.process, chain«: any[]» = [], at«: any», state«: any» = ${missing}, declared = G[G.Symbol.for("${DECLARED_FIELDS}")];
  if (O(self) !== self) return;
  try {
    var isProxy = state.isProxy || (state.isProxy = host && host.getBuiltinModule && host.getBuiltinModule("util").types.isProxy);
    for (at = self; at; at = O.getPrototypeOf(at)) { if ((isProxy && isProxy(at)) || O.getOwnPropertyDescriptor(at, key) || (declared && (declared.get(at) || []).includes(key))) return; chain.push(at); }
    if (key in self || (isUnread && self[key] !== void 0) || [G.String, G.Number, G.Boolean, G.Symbol, G.BigInt].some(function (box) { return box && box.prototype === chain[1]; })) return;
  } catch (_) { return; }
  var own = function (object«: any», name«: string») { return object && (O.getOwnPropertyDescriptor(object, name) || {}).value; }, name = own(typeof self === "function" ? self : chain.map(function (link) { return own(link, "constructor"); }).find(G.Boolean), "name");
  var className = (typeof name === "string" && name) || "Object", suggestion = ${nearest}(chain, key);
  var error = new (class UndefinedFieldError extends G.Error {}« as any»)(className + ' has no field "' + key + '".' + (suggestion ? ' Did you mean "' + suggestion + '"?' : ""));
  O.assign(O.defineProperty(error, "name", { value: "UndefinedFieldError", writable: true, configurable: true }), { code: "${ERROR_CODE}", field: key, className: className, suggestion: suggestion });
  if (G.Error.captureStackTrace) G.Error.captureStackTrace(error, entry);
  if (!/^\\s*warn\\s*$/i.test(host && host.env && host.env.DEPREWRITER_CHECKS))
    throw error;
  var place = (/\\n\\s*(at .*)/.exec(error.stack) || [])[1] || "", id = key + (place.replace(/^[^(]*\\(|^at |\\)$/g, "") || " " + className), seen = state.seen || (state.seen = new G.Set()), line = "deprewriter: UndefinedFieldError: " + error.message + " " + place;
  if (!seen.has(id) && seen.add(id)) host.stderr ? host.stderr.write(line + "\\n") : G.console.error(line);
}`,
  // Edit distance, in which swapping two neighbours counts once.
  nearest: `function ${nearest}(chain«: any[]», key«: string»)«: string | undefined» {
  var G«: any» = globalThis, best«: string | undefined», limit = key.length < 2 ? 1 : G.Math.max(1, G.Math.floor(key.length / 3)) + 1, a = key.toLowerCase();
  chain.forEach(function (link, depth) { if (depth === 0 || depth < chain.length - 1) G.Object.getOwnPropertyNames(link).forEach(function (name«: string») {
    var b = name.toLowerCase(), d«: any» = [], i, j;
    for (i = 0; i <= a.length; i++) for (d[i] = [], j = 0; j <= b.length; j++) d[i][j] = !i || !j ? i + j : G.Math.min(d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1), i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? d[i - 2][j - 2] + 1 : limit);
    if (d[a.length][b.length] < limit) { limit = d[a.length][b.length]; best = name; }
  }); });
  return best;
}`,
};
