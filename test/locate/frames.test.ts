import { expect, it } from "vitest";
import { parseFrame } from "../../src/locate/frames";

it.each([
  ["    at run (/work/app.js:3:5)", "/work/app.js"],
  ["    at /work/my app/(shop)/a.js:3:5", "/work/my app/(shop)/a.js"],
  ["    at async Cart.run [as go] (/work/a (/b).js:3:5)", "/work/a (/b).js"],
  ["    at new Cart (C:\\Program Files (x86)\\app.js:3:5)", "C:\\Program Files (x86)\\app.js"],
  ["    at file:///C:/work/app.mjs:3:5", "file:///C:/work/app.mjs"],
  ["    at listOnTimeout (node:internal/timers:3:5)", "node:internal/timers"],
])("reads the place in %j", (line, file) => {
  const frame = parseFrame(line);
  expect([frame.getFileName(), frame.getLineNumber(), frame.getColumnNumber(), frame.isEval()]).toEqual([file, 3, 5, false]);
});

it("knows evaluated code, although its frame holds a path", () => {
  expect(parseFrame("    at eval (eval at run (/work/app.js:3:5), <anonymous>:1:3)").isEval()).toBe(true);
});
