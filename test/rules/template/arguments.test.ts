import { describe } from "vitest";
import { table } from "../../support/rewrite";
import { SHOP } from "../../support/shop-rules";

describe("placeholders", () => {
  table(SHOP, [
    ["c.push(1, ...xs)", "c.add(1, ...xs)"],
    ["c.label()", 'c.tag("label")'],
    ["c.close()", "c.end(true)"],
    ["c.close(1, 2,)", "c.end(1, 2, true)"],
    ["c.rotate(1, 2, 3)", "c.turn(2, 3, 1)"],
    ["c.rotate(1)", "c.turn(1)"],
    ["c.rotate(1, ...xs)", "c.turn(...xs, 1)"],
    ["c.latest(1, 2)", "c.open(2)"],
    ["c.cost('$& $1', '{{arguments}}')", "c.price('{{arguments}}', '$& $1')"],
    ["c.cost(3)", /needs \{\{arguments.1\}\}, and the call has 1 argument/],
    ["c.cost(...xs)", /spread `...xs` hides/],
    ["c.rotate(...xs, 1)", /spread `...xs` hides/],
    ["c.latest(1, ...xs)", /spread `...xs` hides/],
  ]);
});

describe("a placeholder that is assigned to", () => {
  table({ reset: { replaceWith: "{{arguments.0}} = 0" } }, [
    ["s.reset(o.n)", "o.n = 0"],
    ["s.reset(1)", /cannot be assigned to/],
    ["s.reset(o?.n)", /cannot be assigned to/],
  ]);
});
