import { describe } from "vitest";
import { table } from "../../support/rewrite";
import { SHOP } from "../../support/shop-rules";

describe("comments", () => {
  table(SHOP, [
    ["c // cart\n  .push(/* a */ 1, // one\n  )", "c // cart\n  .add(/* a */ 1, // one\n  )"],
    ['c.cost(/* cents */ 3, "tea")', 'c.price("tea", /* cents */ 3)'],
    ['c.cost(3 /* cents */, "tea")', 'c.price("tea", 3 /* cents */)'],
    ['c.cost(3, // cents\n"tea")', 'c.price("tea", 3 // cents\n)'],
    ['c.cost(3, // cents\r\n"tea")', 'c.price("tea", 3 // cents\r\n)'],
    ['c.load("a", /* gone */ true)', 'c.open("a" /* gone */)'],
    ["c.getCount(/* none */)", "c.count /* none */"],
    ['c.cost("//", "/*")', 'c.price("/*", "//")'],
    ["c?.getCount(// why\n)", /no place for the comment/],
    ["c.close(/* first */ 1)", "c.end(/* first */ 1, true)"],
  ]);
});

describe("a line break after return", () => {
  table(SHOP, [
    ["() => { return s.same(\n1\n) }", "() => { return 1 }"],
    ["() => { return s.next(// why\n1) }", "() => { return (// why\n1) + 1 }"],
    ["() => { return s\n.isList(a) }", "() => { return Array.isArray(a) }"],
    ["() => { return s.same(// why\r1) }", "() => { return (// why\r1) }"],
  ]);
});
