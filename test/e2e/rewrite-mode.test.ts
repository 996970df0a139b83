import { expect, test } from "vitest";
import { REWRITE, migrated, program, text } from "../support/programs.js";
import { createProject } from "../support/project.js";

test("edits the calls that ran, says so, and leaves a program that prints the same", async () => {
  const project = createProject({
    "app.cjs": program(
      "const late = () => list.getLength();",
      'const never = () => list.unshift("never");',
      'console.log([].unshift(0), list.unshift( /* first */ "a", ), [].unshift(0));',
      'console.log(list.insert(0, list.unshift("b")));',
      "console.log(playlist.isTitleList(list?.unshift(...[])), late());",
    ),
  });
  const { stdout } = await project.run("node app.cjs");
  const rewriting = await project.run("node app.cjs", REWRITE);

  expect(rewriting.stdout).toBe(stdout);
  expect(rewriting.stderr).toContain("app.cjs:4:33");
  expect(project.read("app.cjs")).toBe(
    program(
      "const late = () => list.length;",
      'const never = () => list.unshift("never");',
      'console.log([].unshift(0), list.prepend( /* first */ "a", ), [].unshift(0));',
      'console.log(list.place(list.prepend("b"), 0));',
      "console.log(Array.isArray(list?.prepend(...[])), late());",
    ),
  );
  expect(await project.run("node app.cjs", REWRITE)).toEqual({ status: 0, stdout, stderr: "" });
});

test("the edit is on disk when the call returns, while the old code goes on running", async () => {
  const project = createProject({
    "app.cjs": text(
      'const api = { old: () => "old", fresh: () => "fresh" };',
      'require("deprewriter").deprewrite(api, "old", "fresh");',
      "for (const round of [1, 2]) console.log(api.old());",
      'process.kill(process.pid, "SIGKILL");',
    ),
  });

  expect((await project.attempt("node app.cjs", REWRITE)).stdout).toBe("old\nold\n");
  expect(project.read("app.cjs")).toContain("console.log(api.fresh());");
});

test("a later run edits the calls that an earlier one did not reach", async () => {
  const source = program('process.argv[2] ? list.insert(0, "a") : list.unshift("b");');
  const project = createProject({ "app.cjs": source });
  await project.run("node app.cjs first && node app.cjs", REWRITE);

  expect(project.read("app.cjs")).toBe(migrated(source).replace('insert(0, "a")', 'place("a", 0)'));
});
