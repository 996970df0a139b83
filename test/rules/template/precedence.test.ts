import { describe } from "vitest";
import { table } from "../../support/rewrite";
import { SHOP } from "../../support/shop-rules";

describe("the replacement in its context", () => {
  table(SHOP, [
    ["!s.isDate(a)", "!(a instanceof Date)"],
    ["f(s.next(1), 2 * s.next(1))", "f(1 + 1, 2 * (1 + 1))"],
    ["a - s.next(1)", "a - (1 + 1)"],
    ["s.negate(a) ** 2", "(-a) ** 2"],
    ["a-s.negate(b)", "a- -b"],
    ["a || s.either(b, 1)", "a || (b ?? 1)"],
    ['for (let x = s.has(o, "k"); ; );', 'for (let x = ("k" in o); ; );'],
    ["new c.size.Kind()", "new (c.getSize()).Kind()"],
    ["class A extends s.either(B, C) {}", "class A extends (B ?? C) {}"],
    ["c.getCount()()", "(0, c.count)()"],
    ["x = s.same(1).toFixed()", "x = (1).toFixed()"],
    ["x = s.same(a)in b", "x = a in b"],
    ["typeof(s).same(𠮷)", "typeof 𠮷"],
    ['s.same(eval)("x")', '(0, eval)("x")'],
  ]);
});

describe("an argument in the template", () => {
  table(SHOP, [
    ["s.double(a + 1)", "(a + 1) * 2"],
    ["s.negate(-a)", "- -a"],
    ["s.lengthOf(5)", "(5).length"],
    ["s.lengthOf(new A)", "(new A).length"],
    ["s.either(a || b, 1)", "(a || b) ?? 1"],
    ["s.invoke(o.m)", "(0, o.m)()"],
    ["s.invoke(() => 1)", "(() => 1)()"],
  ]);
});

describe("the start of a statement or an arrow's body", () => {
  table(SHOP, [
    ["s.boxed(1).value", "({ value: 1 }).value"],
    ["() => s.boxed(1)", "() => ({ value: 1 })"],
    ["s.invoke(function () {})", "(function () {}())"],
    ["export default s.same(class {})", "export default (class {})"],
    ['s.same("use strict")', '("use strict")'],
    ["() => s.same(/* why */ { a })", "() => (/* why */ { a })"],
  ]);
});

describe("code without semicolons", () => {
  table(SHOP, [
    ["f()\ns.listOf(1).x", "f()\n;[1].x"],
    ["f();\ns.listOf(1).x", "f();\n[1].x"],
    ["f()\ns.negate(a)", "f()\n;-a"],
    ["if (a)\n  s.listOf(1).x", "if (a)\n  [1].x"],
    ["if (a) {}\ns.listOf(1).x", "if (a) {}\n[1].x"],
    ["switch (a) { case 1: f()\ns.listOf(1) }", "switch (a) { case 1: f()\n;[1] }"],
    ["c.size = i++\n[1].map(f)", "c.setSize(i++);\n[1].map(f)"],
    ["c.size = () => {}\n(f)()", "c.setSize(() => {});\n(f)()"],
  ]);
});
