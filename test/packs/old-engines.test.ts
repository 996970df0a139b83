import { expect, test } from "vitest";
import { CLI } from "../support/cli";
import { text } from "../support/programs";
import { createProject } from "../support/project";

/** Each use with its edit, and the first major of Node that has the replacement in every release. */
const ROWS = [
  ["fs.F_OK;", "fs.constants.F_OK;", 0],
  ["new Buffer(2);", "Buffer.alloc(2);", 6],
  ["fs.readFileSync(__filename).slice(1);", "fs.readFileSync(__filename).subarray(1);", 8],
  ['" a".trimLeft();', '" a".trimStart();', 10],
  ['fs.rmdirSync("gone", { recursive: true });', 'fs.rmSync("gone", { recursive: true });', 15],
] as const;

const program = (oldest: number) =>
  text(
    'var fs = require("fs"); fs.mkdirSync("gone");',
    ...ROWS.map(([before, after, major]) => (oldest >= major ? after : before)),
  );

test.each([4, 6, 8, 12, 16])(
  "a project for Node %i gets only the edits that work there",
  async (oldest) => {
    const project = createProject({
      "package.json": JSON.stringify({ engines: { node: `>=${oldest}` } }),
      "app.js": program(-1),
    });
    await project.run(`${CLI} run --mode rewrite --rules node,js --report r.json -- node app.js`);
    expect(project.read("app.js")).toBe(program(oldest));
    const { findings } = JSON.parse(project.read("r.json"));
    expect(findings.flatMap(({ reason }) => reason ?? [])).toEqual(
      ROWS.filter(([, , major]) => oldest < major).map(() => expect.stringContaining("needs Node")),
    );
  },
);
