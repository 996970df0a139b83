import { expect, it } from "vitest";
import { CLI } from "../support/cli";
import { program } from "../support/programs";
import { createProject } from "../support/project";

const REWRITE = `${CLI} run --mode rewrite`;
const NODE_TEST = 'const { it } = require("node:test");';

/** The edit of "pinned" breaks its test. */
const suite = (head: string, name: string) =>
  program(
    `${head} require("fs").appendFileSync("runs.txt", "x");`,
    `it("passes", () => { list.${name}("a"); });`,
    `it("old", () => { list.${name}("b"); throw new Error("old news"); });`,
    'it("pinned", () => { const add = () => list.unshift("c"); add(); if (!/unsh/.test(add)) throw new Error("renamed"); });',
  );

it.each([
  ["node:test", "node --test", NODE_TEST],
  ["Jest", "jest", ""],
  ["Vitest", "vitest run --globals --pool threads", ""],
])(
  "compares test by test under %s",
  async (runner, command, head) => {
    const project = createProject({ "a.test.js": suite(head, "unshift") });
    const { status, stderr } = await project.attempt(`${REWRITE} -- ${command}`);
    expect([status, project.read("a.test.js")]).toEqual([1, suite(head, "prepend")]);
    expect(project.read("runs.txt")).toHaveLength(6);
    expect(stderr).toContain("fails with this edit: a.test.js > pinned (Error: renamed)");
    expect(stderr).toContain("1 failure before any edit, blamed on none: a.test.js > old\n");
    expect(stderr).toContain(
      `verified by tests: 1 edit; all that passed before still pass (2 tests under ${runner})`,
    );
    expect(stderr).toMatch(
      /not verified by tests: 1 edit that ran only in what already fails.*a\.test\.js:4/,
    );
    expect(stderr).toContain("not verified: the command as a whole");
  },
  120_000,
);

it("credits an edit that no wrapper saw to its test file, if all of that file passes", async () => {
  const project = createProject({
    "a.test.js": `${NODE_TEST}\nit("passes", () => { " a".trimLeft(); });\n`,
    "b.test.js": `${NODE_TEST}\nit("old", () => { " b".trimLeft(); throw new Error("old"); });\n`,
  });
  const { stderr } = await project.attempt(`${REWRITE} --rules js -- node --test`);
  expect(stderr).toContain("deprewriter: verified by tests: 1 edit;");
  expect(stderr).toContain("1 edit that ran, perhaps only in what already fails (b.test.js:2)");
});

it("does not claim that an edit never ran when nothing was counted", async () => {
  const project = createProject({ "a.js": '" a".trimLeft();\n' });
  const { stderr } = await project.run(`DEPREWRITER_COUNT=0 ${REWRITE} --rules js -- node a.js`);
  expect(stderr).toContain("not verified by tests: 1 edit not seen to run (a.js:1)");
});

it("writes nothing when the command fails and no test explains it", async () => {
  const source = program(NODE_TEST, 'it("passes", () => { list.unshift("a"); });');
  const project = createProject({ "a.js": source });
  const { status, stderr } = await project.attempt(`${REWRITE} -- sh -c 'node a.js && exit 3'`);
  expect([status, project.read("a.js")]).toEqual([3, source]);
  expect(stderr).toContain("the command fails although no test does");
});

it.each([
  ["", "verified by the command's exit status alone, since no test was seen: 1 edit"],
  ["--no-verify", "not verified: under --no-verify"],
])("ends by saying how little was verified, with flags %j", async (flags, lastLine) => {
  const project = createProject({ "a.js": program('list.unshift("a");') });
  const { stderr } = await project.run(`${REWRITE} ${flags} -- node a.js`);
  expect(stderr.trimEnd().split("\n").at(-1)).toContain(lastLine);
});
