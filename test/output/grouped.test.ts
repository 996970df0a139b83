import picocolors from "picocolors";
import { expect, test } from "vitest";
import { formatNextCommands } from "../../src/cli/print-next-commands";
import type { Finding } from "../../src/model";
import { formatGrouped } from "../../src/output/text/grouped";
import { ownTestsRemark } from "../../src/output/text/own-tests";
import { repository } from "../support/project";

const colors = picocolors.createColors(false);
const root = "/project";

function findings(count: number, name: string, rest: Partial<Finding>): Finding[] {
  return Array.from({ length: count }, (_, index) => ({
    api: { name, keys: [], package: "shop", revision: "" },
    place: { file: `${root}/app.js`, line: index + 1, column: 3 },
    status: "manual",
    ...rest,
  }));
}

const pushes = findings(100, "Cart.prototype.push", {
  status: "fixable",
  entry: { index: 0, to: "add", message: "Use add." },
  before: "cart.push(1)",
  after: "cart.add(1)",
});
const expiries = findings(100, "Cart.prototype.expire", {
  entry: { index: 0, source: "tag", message: "Carts last." },
  reason: "there is no automatic replacement",
  before: "cart.expire()",
});

test("gives each API its message, a count, one diff and the first places", () => {
  expect(formatGrouped([...pushes, ...expiries], { root, colors, listsAll: false })).toEqual({
    isShortened: true,
    text: `shop
  Cart.prototype.push is deprecated: 100 fixable
    Use add.
    - cart.push(1)
    + cart.add(1)
    fixable: app.js:1:3, app.js:2:3, app.js:3:3, and 97 more
  Cart.prototype.expire is deprecated: 100 manual
    Carts last.
    manual: there is no automatic replacement
      app.js:1:3, app.js:2:3, app.js:3:3, and 97 more`,
  });
});

test("shows the line that changes in a long call, and the whole call on request", () => {
  const start = "open({\n  a,\n  b,\n  c,\n";
  const long = [{ ...pushes[0], before: `${start}}).push(1)`, after: `${start}}).add(1)` }];
  const { text, isShortened } = formatGrouped(long, { root, colors, listsAll: false });
  expect(text).toContain("    - …\n    - }).push(1)\n    + …\n    + }).add(1)\n");
  expect(isShortened).toBe(true);
  expect(formatGrouped(long, { root, colors, listsAll: true }).text).toContain("- open({");
});

test("lists every place on request", () => {
  const { text, isShortened } = formatGrouped(pushes, { root, colors, listsAll: true });
  expect([text.match(/app\.js:\d+/g)?.length, isShortened]).toEqual([100, false]);
});

test("gives the smaller of many APIs one line each", () => {
  const { entry } = expiries[0];
  const named = Array.from({ length: 40 }, (_, at) => findings(1, `shop.f${at}`, { entry })).flat();
  const { text } = formatGrouped(named, { root, colors, listsAll: false });
  expect(text.match(/Carts last/g)).toHaveLength(12);
  expect(text).toContain("shop.f39 is deprecated: 1 manual (app.js:1:3)");
});

test("a stranger's text stays text, and short", () => {
  const message = `\u001b[2Jgone\n${"long ".repeat(100)}\n${"line\n".repeat(50)}`;
  const hostile = findings(1, "shop.old", { entry: { index: 0, message } });
  const { text } = formatGrouped(hostile, { root, colors, listsAll: false });
  expect(text).toContain("\\x1b[2Jgone");
  expect(text.length).toBeLessThan(400);
});

test("the next commands keep the user's arguments, quoted", () => {
  const suggested = findings(1, "shop.find", {
    entry: { index: 0, source: "suggestion", to: "lookUp" },
    after: "shop.lookUp()",
  });
  const text = formatNextCommands(
    {
      findings: [...pushes, ...expiries, ...suggested],
      args: ["--", "node", "my app.js"],
      isShortened: true,
      hasTriedToEdit: false,
    },
    colors,
  );
  expect(text.match(/deprewriter .*/g)).toEqual([
    "deprewriter fix -- node 'my app.js'",
    "deprewriter fix --suggestions -- node 'my app.js'",
    "deprewriter fix --replace 'Cart.prototype.expire=newName({{arguments}})' -- node 'my app.js'",
    "deprewriter check --all -- node 'my app.js'",
  ]);
});

test.each([
  ["deprewriter", "test/old.test.ts", true],
  ["deprewriter", "src/old.ts", false],
  ["shop", "test/old.test.ts", false],
])("an edit of an API of %s in %s gets a remark: %s", (name, file, hasRemark) => {
  const edit: Finding = {
    api: { name: "old", keys: [], package: name, revision: "" },
    place: { file: `${repository}/${file}`, line: 1, column: 1 },
    status: "fixed",
  };
  expect(ownTestsRemark([edit], repository) !== undefined).toBe(hasRemark);
});
