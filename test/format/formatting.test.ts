import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import type { FormattingOptions } from "../../src/format/formatting";
import { folderWith } from "../support/files";
import { repository } from "../support/project";

// The built module, since it starts a built file in a child process.
const { Formatting } = createRequire(import.meta.url)(
  "../../dist/format/formatting.js",
) as typeof import("../../src/format/formatting");

const PRETTIER = {
  "node_modules/prettier/package.json": "{}",
  "node_modules/prettier/index.js": `module.exports = require(${JSON.stringify(path.join(repository, "node_modules/prettier"))});`,
};
const ORIGINAL = "f(1);\n";
const EDITED = "g( 'a' );\n";

/** A Biome that passes the original, and runs `onEdited` for any other text. */
const biome = (onEdited: string) => ({
  "biome.json": "{}",
  "node_modules/@biomejs/biome/package.json": '{ "bin": { "biome": "bin.js" } }',
  "node_modules/@biomejs/biome/bin.js": `const text = require("fs").readFileSync(0, "utf8");
    if (text.startsWith("f(1)")) console.log("f(1);"); else { ${onEdited} }`,
});

function open(files: Record<string, string>, options?: FormattingOptions) {
  const root = fs.realpathSync(folderWith(files));
  const formatting = new Formatting(root, options);
  const edit = (name: string, original = ORIGINAL, text = EDITED) => ({
    file: path.join(root, name),
    original,
    text,
  });
  return { formatting, edit };
}

test.each([
  [{ ...PRETTIER, ".prettierrc.yaml": "" }, true],
  [{ ...PRETTIER, "package.json": '{ "prettier": {} }' }, true],
  [{ ...PRETTIER, "package.json": '{ "scripts": { "a": "tsc && prettier -c ." } }' }, true],
  [{ ".prettierrc": "", "lib/node_modules/prettier/package.json": "{}" }, true],
  [{ ...PRETTIER, "package.json": '{ "scripts": { "a": "prettier-eslint ." } }' }, false],
  [{ ...PRETTIER, "other/.prettierrc": "" }, false],
  [{ ".prettierrc": "" }, false],
])("a formatter must be configured and installed: %#", (files, isCovered) => {
  const { formatting, edit } = open(files);
  expect(formatting.covers(edit("lib/a.js").file)).toBe(isCovered);
});

test("Prettier formats only what it had formatted, and loses no byte", () => {
  const { formatting, edit } = open({
    ...PRETTIER,
    "prettier.config.cjs": 'console.log("noise"); module.exports = { endOfLine: "auto" };',
    ".prettierignore": "ignored.js",
  });
  const odd = (code: string) => `\uFEFF// caf\uDC00\r\n${code.replace("\n", "\r\n")}`;
  const edits = [
    edit("a.js"),
    edit("ignored.js"),
    edit("loose.js", "f( 1 );\n"),
    edit("odd.js", odd(ORIGINAL), odd(EDITED)),
  ];
  formatting.prepare(edits);
  const results = edits.map((each) => formatting.formatted(each));
  expect(results).toEqual(['g("a");\n', EDITED, EDITED, odd('g("a");\n')]);
  expect(formatting.notices()).toEqual([]);
});

test("asked ahead, one process serves, and only a text that has changed since needs another", async () => {
  const { formatting, edit } = open({
    ...PRETTIER,
    "prettier.config.cjs": 'require("fs").appendFileSync(__dirname + "/starts", "x");',
  });
  const starts = () => fs.readFileSync(edit("starts").file, "utf8").length;
  const edits = [edit("a.js"), edit("loose.js", "f( 1 );\n")];
  await formatting.askAhead(edits);
  expect(edits.map((each) => formatting.formatted(each))).toEqual(['g("a");\n', EDITED]);
  expect(starts()).toBe(1);
  expect(formatting.formatted(edit("a.js", ORIGINAL, "h( 2 );\n"))).toBe("h(2);\n");
  expect(starts()).toBe(2);
});

test("with types alone, asking ahead loads no configuration that is code", async () => {
  const { formatting, edit } = open(
    { ...PRETTIER, ".prettierrc.cjs": 'require("fs").writeFileSync(__dirname + "/ran", "");' },
    { mayLoadProjectCode: false },
  );
  await formatting.askAhead([edit("a.js")]);
  expect(fs.existsSync(edit("ran").file)).toBe(false);
});

test("a script's options are used", () => {
  const scripts = { format: "prettier --single-quote --print-width 60 --write ." };
  const { formatting, edit } = open({ ...PRETTIER, "package.json": JSON.stringify({ scripts }) });
  expect(formatting.formatted(edit("a.js"))).toBe("g('a');\n");
});

test.each([
  [biome('console.error("no luck"); process.exit(1)'), {}, /Biome failed \(no luck\)/],
  [biome(""), {}, /Biome returned a different program/],
  [biome("setInterval(() => {}, 1000)"), { startLimit: 3000 }, /Biome did not finish in 3 s/],
  [{ ...PRETTIER, ".prettierrc": '{ "plugins": ["absent"] }' }, {}, /Prettier failed \(.*absent/],
  [{ ...PRETTIER, ".prettierrc.cjs": "" }, { mayLoadProjectCode: false }, /project's own code/],
])("trouble costs a note, not the edit: %#", (files, options, note) => {
  const { formatting, edit } = open(files, options);
  expect(formatting.formatted(edit("a.js"))).toBe(EDITED);
  expect(formatting.notices()).toEqual([expect.stringMatching(note)]);
});
