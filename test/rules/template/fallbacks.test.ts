import { describe } from "vitest";
import { table } from "../../support/rewrite";
import { SHOP } from "../../support/shop-rules";

const kept = (sources: string[]) => sources.map((source): [string, RegExp] => [source, /fallback/]);
const edited = (sources: string[]) =>
  sources.map((source): [string, string] => [source, source.replace("c.push", "c.add")]);

describe("a fallback behind a feature test is left alone", () => {
  table(
    SHOP,
    kept([
      'typeof c.add === "function" ? c.add(1) : c.push(1)',
      '"undefined" == typeof c["add"] && c.push(1)',
      'if ("add" in c) c.add(1); else c.push(1)',
      'if (!("add" in Cart.prototype)) { put = () => c.push(1); }',
      "if (c && c.add) c.add(1); else if (ready) c.push(1)",
      "if (c.add === undefined) c.push(1)",
      "c.add?.(1) ?? c.push(1)",
      "(c.add && c.add(1)) || c.push(1)",
      "c.add ??= (n) => c.push(n)",
      'Object.hasOwn(c, "add") || c.push(1)',
      "_.isFunction(c.add) || c.push(1)",
      "function f() { if (c.add) return c.add(1); log(); c.push(1); }",
      "for (const n of ns) { if (c.add) { c.add(n); continue; } c.push(n); }",
      'switch (typeof c.add) { case "function": break; default: c.push(1); }',
      'const modern = typeof other.add === "function"; function f() { modern ? 1 : c.push(1); }',
      "let modern = false; if (c.add) modern = true; if (!modern) c.push(1)",
      "const { add } = c; add ? 1 : c.push(1)",
      "const isModern = () => !!c.add; isModern() || c.push(1)",
      'this.modern = "add" in c; this.modern || c.push(1)',
      'const { HAS_ADD } = require("./flags"); HAS_ADD || c.push(1)',
      "function legacy() { c.push(1); } c.add ? c.add(1) : legacy()",
      "try { c.add(1); } catch { c.push(1); }",
      "function f() { try { return c.add(1); } catch {} c.push(1); }",
      "c.price ? c.price(2, 1) : c.cost(1, 2)",
      "try { c.price(2, 1); } catch { c.cost(1, 2); }",
      "c.items?.add(1) ?? c.stash(1)",
      '"".add ? c.add(1) : c.push(1)',
      "[].add || c.push(1)",
      "x.add ? x.add(1) : Cart(x).push(1)",
      "x.add?.(1) ?? c.push(1)",
      'function f() { if ("add" in x) return x.add(1); c.push(1); }',
      'Object.hasOwn(x, "add") ? x.add(1) : c.push(1)',
    ]),
  );
});

describe("a use whose other branch does the same with the replacement is left alone", () => {
  table(
    SHOP,
    kept([
      "const works = probe(); works ? c.add(0, n) : c.push(0, n)",
      "major < 16 ? c.push('a') : (c.add(\"a\"))",
      "if (major >= 16) x = c.add(1); else { /* older */ x = c.push(1) }",
      "if (none) stop(); else if (c.push) c.push(1); else c.add(1)",
      "function f() { if (major >= 16) return c.add(1); c.push(1); }",
      "function f() { if (isOld) { return c.push(1); } return c.add(1); }",
      "function f() { if (isNew) { const n = c.add(1); return n; } const n = c.push(1); return n; }",
      "put = isNew ? (n) => c.add(n) : (n) => c.push(n)",
      "isNew ? c.price(2, 1) : c.cost(1, 2)",
      "isNew ? c.price(2, 1) : c.cost(\n  1, // one\n  2, // two\n)",
      "isNew ? c.limitMs : c.timeout",
    ]),
  );
});

describe("a test for the old member that chooses between the two is left alone", () => {
  table(
    SHOP,
    kept([
      "c.timeout !== undefined ? legacy(c) : c.limitMs",
      'if (typeof c.timeout === "number") legacy(c); else use(c.limitMs)',
      "function f() { if (c.timeout) return legacy(c); return c.limitMs; }",
      "c.timeout ?? c.limitMs",
    ]),
  );
});

describe("other conditions do not stand in the way", () => {
  table(SHOP, [
    ...edited([
      "if (c.add) c.push(1)",
      'function f() { if (typeof c.add !== "function") return; c.push(1); }',
      "if (!options.add) c.push(1)",
      "if (!options.add) c.push(1); else c.add(2)",
      "c.add(1) || c.push(1)",
      "isFull ? d.add(1) : c.push(1)",
      "if (isFirst) c.add(1); c.push(1)",
      "if (isFull) { log(); c.add(1); } else c.push(1)",
      "function f() { if (!user) return c.add(1); if (!post) return c.push(1); show(); }",
      "if (c.add) log(); c.push(1)",
      "function f() { c.push(1); if (c.add) return; }",
      "try { work(); } catch { c.push(1); }",
      "var a = b, b = a; a || c.push(1)",
    ]),
    ["if (c.timeout) wait()", "if (c.limitMs) wait()"],
    ["c.timeout > 5 ? c.limitMs : 5", "c.limitMs > 5 ? c.limitMs : 5"],
    [
      "try { c.price(3, 4); } catch { c.cost(1, 2); }",
      "try { c.price(3, 4); } catch { c.price(2, 1); }",
    ],
  ]);
});
