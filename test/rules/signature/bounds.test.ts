import { expect, it } from "vitest";
import { outcomes, runChecked } from "./support";

const DECLARATIONS = `
interface Item { name: string; kids: Item[]; parent?: Item }
function item(more?) { return { name: "a", kids: [], ...more }; }
function many(length, make) { return Array.from({ length }, (_, index) => make(index)); }
function numbers(length, wrongAt?) { return many(length, (index) => index === wrongAt ? "x" : index); }
function below(levels, last) { while (levels--) last = item({ parent: last }); return last; }
`;

function outcomeOf(type: string, value: string): string | undefined {
  return outcomes(`${DECLARATIONS}function f(value: ${type}) {}`, [`f(${value})`])[0];
}

it.each([
  ["number[]", "numbers(5000, 99)", "value[99]"],
  ["number[]", "numbers(5000, 4999)", "value[4999]"],
  ["Set<number>", "new Set(numbers(5000, 99))", "value.values()[99]"],
  ["Record<string, number>", "({ ...numbers(5000, 99) })", "value[99]"],
  ["{ a: number[]; b: number[] }", "{ a: numbers(5000), b: numbers(50, 7) }", "value.b[7]"],
  [
    "{ a: number[]; b: { c: { d: { e: { f: 1 } } } } }",
    "{ a: numbers(5000), b: { c: { d: { e: { f: 2 } } } } }",
    "value.b.c.d.e.f",
  ],
  [
    "Item",
    "item({ kids: many(5000, () => item()), parent: below(1, item({ name: 1 })) })",
    "value.parent.parent.name",
  ],
  [
    "[Item, number]",
    "[item({ kids: many(50, () => { const kid = item(); return kid.parent = kid; }) }), 'x']",
    "value[1]",
  ],
  ["number[][]", "[numbers(5000, 22)]", "value[0][22]"],
  ["Item", "below(40, item({ name: 1 }))", ".parent.name"],
])("finds in %s what is wrong with %s", (type, value, path) => {
  expect(outcomeOf(type, value)).toContain(`${path} must be`);
});

it.each([
  ["number[]", "numbers(5000, 100)"],
  ["Map<number, number>", "new Map(numbers(5000, 100).entries())"],
  ["Record<string, number>", "({ ...numbers(5000, 100) })"],
  ["number[][]", "many(50, (index) => numbers(5000, index === 20 ? 0 : -1))"],
  ["number[][]", "[numbers(5000, 30)]"],
  ["Item", "below(200, item({ name: 1 }))"],
])("does not look so far into %s as to find what is wrong with %s", (type, value) => {
  expect(outcomeOf(type, value)).toBe("ok");
});

it("looks at as many properties in a large tree with parent links as in a small one", () => {
  const looksAt = (size: number): unknown =>
    runChecked(`${DECLARATIONS}
      let looks = 0;
      const own = Object.getOwnPropertyDescriptor;
      Object.getOwnPropertyDescriptor = (value, key) => (looks++, own(value, key));
      function touch(value: Item) {}
      const root = item();
      root.kids = many(${size}, () => item({ parent: root }));
      touch(root.kids[0]);
      looks`);
  expect(looksAt(200)).toBeGreaterThan(10);
  expect(looksAt(20_000)).toBe(looksAt(200));
});

it("counts a tagged union and its member as one level, also in a cycle", () => {
  const source = `${DECLARATIONS}
    type Shape = { kind: "a"; size: number; next?: Shape } | { kind: "b"; next?: Shape };
    function chain(links, last) { while (links--) last = { kind: "b", next: last }; return last; }
    const ring = chain(1);
    ring.next = ring;
    const wrong = { kind: "a", size: "x" };
    function f(value: { spent: number[]; then: Shape }) {}`;
  const calls = [
    "f({ spent: [], then: ring })",
    "f({ spent: [], then: chain(90, wrong) })",
    "f({ spent: numbers(500), then: chain(2, wrong) })",
    "f({ spent: numbers(500), then: chain(3, wrong) })",
  ];
  const found = expect.stringContaining(".next.size must be number");
  expect(outcomes(source, calls)).toEqual(["ok", found, found, "ok"]);
});

it("sees a change in a large record whose keys it has kept", () => {
  const source = `${DECLARATIONS}const record = { ...numbers(5000) };
    function f(value: Record<string, number>) {}`;
  const calls = ["f(record)", "(delete record[1], f(record))", "(record[2] = null, f(record))"];
  expect(outcomes(source, calls)).toEqual(["ok", "ok", expect.stringContaining("value[2] must")]);
});

it("sees an instance that hides a method which its class was seen to have", () => {
  const source = `class Job { start() {} stop() {} }
    function f(job: Job) {}`;
  const calls = ["f(new Job())", "f(Object.assign(new Job(), { stop: 1 }))", "f(new Job())"];
  expect(outcomes(source, calls)).toEqual(["ok", expect.stringContaining("job.stop must"), "ok"]);
});
