import { describe } from "vitest";
import { table } from "../../support/rewrite";
import { SHOP } from "../../support/shop-rules";

describe("a template's variables", () => {
  table(SHOP, [
    ["(Array) => s.isList(Array)", /uses `Array`, which here is the variable/],
    ["function f() { s.isList(a); { var Array } }", /uses `Array`/],
    ["{ let Array } s.isList(a)", "{ let Array } Array.isArray(a)"],
    ["with (o) s.isList(a)", /inside `with`/],
    ["(join) => s.joinPath(join)", /that name is taken/],
    ["s.joinPath(a); join()", /uses a global `join`/],
  ]);
});

describe("a variable that nothing defines", () => {
  table({ old: { replaceWith: "nowhere({{arguments}})" } }, [
    ["s.old()", /not defined here/],
  ]);
});

describe("super, and the replacement's own body", () => {
  table(SHOP, [
    ["class A extends B { f() { super.cost(1, 2) } }", "class A extends B { f() { super.price(2, 1) } }"],
    ["class A extends B { add() { super.push(1) } }", /called on `super`/],
    ["o = { add() { this.push(1) } }", /call itself/],
    ["o = { add() { other.push(1) } }", "o = { add() { other.add(1) } }"],
  ]);
});

describe("a receiver without the replacement", () => {
  table({ push: { to: "add", receiverFit: "lacks" } }, [
    ["c.push(1)", /has no `add`/],
  ]);
});
