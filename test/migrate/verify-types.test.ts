import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { FileSites } from "../../src/engine/file-sites";
import { Formatting } from "../../src/format/formatting";
import { ScopeChecker } from "../../src/migrate/verify/types/scope-checker";
import { verifyTypes } from "../../src/migrate/verify/by-types";
import { Workspace } from "../../src/migrate/workspace";
import type { Observation } from "../../src/model";
import { openProject } from "../../src/project/project";
import { readSource } from "../../src/project/source-text";
import { folderWith } from "../support/files";

const TEMPLATES: Record<string, string> = {
  oldSame: "{{receiver}}.same({{arguments}})",
  oldGuard: "{{receiver}}.test({{arguments}})",
  oldText: "{{receiver}}.number()",
  oldMaybe: "{{receiver}}.maybe()",
  oldGlobal: "fromTypes",
  oldAlone: "isNaN({{arguments}})",
};
const LIB = `export declare const lib: {
  oldSame(n: number): number; same(n: number): number;
  oldGuard(x: unknown): x is Error; test(x: unknown): boolean;
  oldText(): string; number(): number;
  oldMaybe(): string; maybe(): string | undefined;
  oldGlobal(): number; oldAlone(n: number): boolean;
};\n`;
const HEAD = 'import { lib } from "lib";\n';

const config = (options = {}, rest = {}): string =>
  JSON.stringify({ compilerOptions: { lib: ["es5"], ...options }, ...rest });

/** Plans an edit for each call of an old name, and gives the places of those that are withheld. */
function checked(files: Record<string, string>) {
  const root = fs.realpathSync(
    folderWith({
      "node_modules/lib/index.d.ts": LIB,
      "node_modules/typescript/package.json": '{ "version": "6.0.0" }',
      ...files,
    }),
  );
  const project = openProject(root, { root });
  const sources = Object.keys(files).filter((name) => /\.[jt]s$/.test(name));
  const workspace = new Workspace(
    sources.map((name) => sitesIn(path.join(root, name))),
    project,
    "diff",
    new Formatting(root),
  );
  const notices = verifyTypes(workspace, project);
  const manual = workspace.findings().filter(({ status }) => status === "manual");
  return {
    notices,
    reasons: manual.map(({ reason }) => reason),
    withheld: manual.map(({ place }) => `${path.basename(place?.file ?? "")}:${place?.line}`),
  };
}

function sitesIn(file: string): FileSites {
  const sites = new FileSites(file, readSource(file));
  for (const { 1: name, index } of sites.source.text.matchAll(/\.(old\w+)\(/g)) {
    const observation: Observation = {
      api: { name, keys: [name], revision: "1" },
      access: "call",
      entries: [
        {
          index: 0,
          receiverFit: "fits",
          replaceWith: TEMPLATES[name],
          globals: ["isNaN", "fromTypes"],
        },
      ],
    };
    const use = sites.useAt(index + 1, observation);
    if (!use) throw new Error(`no use of ${name}`);
    sites.add(use, observation);
  }
  return sites;
}

test("only the edit that loses a type guard is withheld", () => {
  const { withheld, reasons, notices } = checked({
    "tsconfig.json": config(),
    "a.ts": `\uFEFF${HEAD}export function f(x: unknown) {
      if (!lib.oldGuard(x)) return;
      return lib.oldSame(1) + x.message + x.name;
    }`,
  });
  expect(withheld).toEqual(["a.ts:3"]);
  expect(reasons[0]).toMatch(/a\.ts:4 \(TS18046: 'x' is of type 'unknown'/);
  expect(notices).toEqual([expect.stringMatching(/with tsconfig\.json: 1 edit of 2 /)]);
});

test("errors that were there before do not count, and hide no new one", () => {
  const { withheld } = checked({
    "tsconfig.json": config(),
    "a.ts": `${HEAD}lib.oldSame("wrong"); const a: string = lib.oldSame(1), b: string = 2;
      const c: string = lib.oldText();`,
  });
  expect(withheld).toEqual(["a.ts:3"]);
});

test("an error may appear in an importer's importer, or in a script that imports nothing", () => {
  const { withheld, reasons } = checked({
    "tsconfig.json": config(),
    "a.ts": `${HEAD}export const text = lib.oldText();\nlib.oldSame(1);`,
    "b.ts": 'export * from "./a";',
    "c.ts": `${HEAD}import { text } from "./b";\nlib.oldSame(text.length);`,
    "d.ts": 'declare const l: typeof import("lib").lib;\nconst shared = l.oldText();',
    "e.ts": "shared.length;",
  });
  expect(withheld).toEqual(["a.ts:2", "d.ts:2"]);
  expect(reasons[0]).toContain("c.ts:3");
});

test.each([
  ["export function f() { return lib.oldText(); }", "a.f()"],
  ["export const f = () => lib.oldText();", "a.f()"],
  ["export function f() { const get = () => lib.oldText(); return get(); }", "a.f()"],
  ["export function* f() { yield lib.oldText(); }", "[...a.f()][0]"],
  ["export function f(x = lib.oldText()): typeof x { return x; }", "a.f()"],
  ["export class A { x; constructor() { this.x = lib.oldText(); } }", "new a.A().x"],
  ["export class A { private x = lib.oldText(); }", 'new a.A()["x"]'],
  ["let x!: string | number; (() => { x = lib.oldText(); })(); export const y = x;", "a.y"],
  ["function g(): void { lib.oldSame(1); } export const y = lib.oldText();", "a.y"],
])("an importer is checked when a type is inferred from the edit: %s", (code, use) => {
  const { reasons } = checked({
    "tsconfig.json": config({ lib: ["es2015"], target: "es2015", strict: true }),
    "a.ts": HEAD + code,
    "b.ts": `import * as a from "./a";\nexport const text: string = ${use};`,
  });
  expect(reasons).toEqual([expect.stringContaining("b.ts:2")]);
});

test("in JavaScript a method's body declares members, so its importers are checked", () => {
  const { reasons } = checked({
    "tsconfig.json": config({ checkJs: true }),
    "a.js": `${HEAD}export class A { start() { this.x = lib.oldText(); } }`,
    "b.ts": 'import { A } from "./a";\nnew A().x?.length;',
  });
  expect(reasons).toEqual([expect.stringContaining("b.ts:2")]);
});

test.each([
  "export function f(): number { return lib.oldText().length; }",
  "export const f = (): number => lib.oldText().length;",
  "export function f() { [1].map(() => lib.oldText().length); }",
])("no importer is checked for an edit that gives no type away: %s", (code) => {
  const check = vi.spyOn(ScopeChecker.prototype, "check");
  onTestFinished(() => check.mockRestore());
  const { withheld } = checked({
    "tsconfig.json": config(),
    "a.ts": HEAD + code,
    "b.ts": 'import { f } from "./a";\nf();',
  });
  expect(withheld).toEqual(["a.ts:2"]);
  const files = check.mock.calls.flatMap(([, names]) => [...names]);
  expect(new Set(files.map((file) => path.basename(file)))).toEqual(new Set(["a.ts"]));
});

test("an unused name or @ts-expect-error counts, and costs one edit", () => {
  const { withheld } = checked({
    "tsconfig.json": config({ noUnusedLocals: true }),
    "a.ts": `${HEAD}const l = [lib].pop()!;\nl.oldAlone(1);\nl.oldAlone(2);\nl.oldAlone(3);`,
    "b.ts": `${HEAD}// @ts-expect-error\nexport const n: number = lib.oldText();`,
  });
  expect(withheld).toEqual(["a.ts:5", "b.ts:3"]);
});

test("of two edits that each cause one error, both go", () => {
  const { withheld } = checked({
    "tsconfig.json": config(),
    "a.ts": `${HEAD}const all = [lib.oldText(),\nlib.oldText()];\nlib.oldSame(1);\nall[0].length;`,
  });
  expect(withheld).toEqual(["a.ts:2", "a.ts:3"]);
});

test("twenty guilty edits among sixty take ten checks", () => {
  const check = vi.spyOn(ScopeChecker.prototype, "check");
  onTestFinished(() => check.mockRestore());
  const lines = "lib.oldSame(1);\nlib.oldText().length;\nlib.oldSame(2);\n".repeat(20);
  const { withheld } = checked({ "tsconfig.json": config(), "a.ts": HEAD + lines });
  expect(withheld).toEqual(Array.from({ length: 20 }, (_, at) => `a.ts:${3 + 3 * at}`));
  expect(check).toHaveBeenCalledTimes(10);
});

test("a project that refers to the edited one is checked, without a build", () => {
  const { withheld, reasons } = checked({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "core/tsconfig.json": config({ composite: true, outDir: "dist" }),
    "core/a.ts": `${HEAD}export const text = lib.oldText();\nlib.oldSame(1);`,
    "app/tsconfig.json": config({}, { references: [{ path: "../core" }] }),
    "app/b.ts": 'import { text } from "../core/dist/a";\ntext.length;',
  });
  expect(withheld).toEqual(["a.ts:2"]);
  expect(reasons[0]).toContain("app/b.ts:2");
});

test("each file is judged by its own config, and none by a mere base", () => {
  const source = `${HEAD}lib.oldMaybe().length;`;
  const base = { extends: "./tsconfig.base.json" };
  const { withheld } = checked({
    "tsconfig.base.json": config({ strict: true }),
    "tsconfig.json": config({ strict: false }, { ...base, include: ["src"] }),
    "tsconfig.test.json": config({}, { ...base, include: ["test"] }),
    "src/a.ts": source,
    "test/b.ts": source,
    "scripts/c.ts": `${source}\nlib.oldText().length;`,
  });
  expect(withheld).toEqual(["b.ts:2", "c.ts:3"]);
});

test.each([
  ["5.8.3", []],
  ["6.0.3", ["a.ts:2", "a.ts:3"]],
])("what a config leaves out means what it does to TypeScript %s", (version, expected) => {
  const { withheld } = checked({
    "node_modules/typescript/package.json": JSON.stringify({ version }),
    "node_modules/@types/host/index.d.ts": "declare const fromTypes: number;",
    "tsconfig.json": config(),
    "a.ts": `${HEAD}lib.oldMaybe().length;\nlib.oldGlobal();\nlib.oldSame(1);`,
  });
  expect(withheld).toEqual(expected);
});

test("JavaScript is checked under checkJs, and with no config under @ts-check", () => {
  const source = 'const { lib } = require("lib");\nlib.oldText().length;';
  const { withheld, notices } = checked({
    "typed/jsconfig.json": config({ checkJs: true }),
    "typed/a.js": source,
    "b.js": `// @ts-check\n${source}`,
    "c.js": source,
    "d.ts": `${HEAD}lib.oldText().length;`,
  });
  expect(withheld).toEqual(["a.js:2", "b.js:3", "d.ts:2"]);
  expect(notices[0]).toMatch(/not checked: 1 edit in untyped files/);
});

test("plain JavaScript builds no program", () => {
  const check = vi.spyOn(ScopeChecker.prototype, "check");
  onTestFinished(() => check.mockRestore());
  const { notices } = checked({ "jsconfig.json": "{}", "a.js": `${HEAD}lib.oldText().length;` });
  expect(notices).toEqual([expect.stringMatching(/^types were not checked: no edited file/)]);
  expect(check).not.toHaveBeenCalled();
});

test("a config with an error is named", () => {
  const { notices } = checked({
    "tsconfig.json": config({}, { extends: "./gone.json" }),
    "a.ts": `${HEAD}lib.oldSame(1);`,
  });
  expect(notices[1]).toMatch(/tsconfig\.json has an error: .*gone\.json/);
});
