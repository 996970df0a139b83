import { expect, it } from "vitest";
import { firstCopy } from "../../../src/rules/signature/helpers/first-copy";
import { createProject } from "../../support/project.js";
import { checked } from "./support";

const tree = (leaf: string, before = "") => `${before}
interface Leaf { size: ${leaf} }
interface Tree { parent?: Tree; leaf: Leaf }
export function walk(tree: Tree) {}`;

const identitiesIn = (source: string) =>
  [...checked(source).matchAll(/FirstCopy\(\S+, "(\w+)"\)/g)].map(([, identity]) => identity);

it("gives the first predicate of an identity to all its copies", () => {
  const [first, copy, other] = [() => true, () => true, () => true];
  const found = [firstCopy(first, "a"), firstCopy(copy, "a"), firstCopy(other, "b")];
  expect([...found, firstCopy(copy, "a")]).toEqual([first, first, other, first]);
});

it("gives a type the same identity whatever its predicates are named", () => {
  const takesNames =
    "function f(leaf: Leaf[], other: { Leaf: 1 }) { interface Leaf { a: 1 } function g(leaf: Leaf) {} }";
  expect(checked(tree("number", takesNames))).toContain("__deprewriterIs_Leaf_2");
  expect(identitiesIn(tree("number"))).toHaveLength(1);
  expect(identitiesIn(tree("number", takesNames))).toEqual(identitiesIn(tree("number")));
});

it("checks types of one name, which differ only further down, each as its own", async () => {
  const project = createProject({
    "numbers.ts": tree("number"),
    "more-numbers.ts": tree("number"),
    "strings.ts": tree("string"),
    "app.cjs": `for (const name of ["numbers", "more-numbers", "strings"]) {
      const { walk } = require("./" + name + ".ts");
      for (const size of [1, "a"]) {
        try { walk({ leaf: { size } }); } catch (error) { console.log(name, error.expected); }
      }
    }`,
  });
  const { stdout } = await project.run(
    "DEPREWRITER_RULES=signature node --require deprewriter/register app.cjs",
  );
  expect(stdout).toBe("numbers number\nmore-numbers number\nstrings string\n");
});
