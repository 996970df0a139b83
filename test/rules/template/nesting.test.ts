import { describe } from "vitest";
import { table } from "../../support/rewrite";
import { SHOP } from "../../support/shop-rules";

describe("a site in an argument", () => {
  table(SHOP, [
    ["c.push(c.push(1))", "c.add(c.add(1))"],
    ["c.cost(c.push(1), 2)", "c.price(2, c.add(1))"],
    ["c.push(c.cost(1, 2))", "c.add(c.price(2, 1))"],
    ["c.cost(c.cost(1, 2), 3)", "c.price(3, c.price(2, 1))"],
    ["s.double(s.next(1))", "(1 + 1) * 2"],
    ["s.next(s.double(1))", "1 * 2 + 1"],
    ["s.negate(s.negate(a))", "- -a"],
    ["c.point(c.timeout)", "c.range(c.limitMs, c.limitMs)"],
    ["c.load(1, c.size)", "c.open(1)"],
    ["c.label(() => { f()\ns.listOf(1) })", 'c.tag("label", () => { f()\n;[1] })'],
    ["c.size = c.size + 1", "c.setSize(c.getSize() + 1)"],
  ]);
});

describe("a site in a receiver", () => {
  table(SHOP, [
    ["c.poke().poke()", "c.touch().touch()"],
    ["c.poke().cost(1, 2)", "c.touch().price(2, 1)"],
    ["c.cost(1, 2).poke()", "c.price(2, 1).touch()"],
    ["c?.cost(1, 2).cost(3, 4)", "c?.price(2, 1).price(4, 3)"],
    ["s.next(1).getCount()", "(1 + 1).count"],
    ["f()\ns.listOf(1).cost(1, 2)", "f()\n;[1].price(2, 1)"],
    ["s.boxed(1).size.getCount()", "({ value: 1 }.getSize().count)"],
  ]);
});
