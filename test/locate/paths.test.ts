import path from "node:path";
import { describe, expect, it } from "vitest";
import { fileOfFrame } from "../../src/locate/paths";
import { dependencyName } from "../../src/project/packages";
import { nameInRoot } from "../../src/project/project";

describe("on Windows", () => {
  it.each([
    ["C:\\work\\app.js", "C:\\work\\app.js"],
    ["C:/work/my app/app.js", "C:\\work\\my app\\app.js"],
    ["/C:/work/app.js", "C:\\work\\app.js"],
    ["\\\\?\\C:\\work\\app.js", "C:\\work\\app.js"],
    ["\\\\server\\share\\app.js", "\\\\server\\share\\app.js"],
    ["file:///C:/work/100%25%20%23a.mjs?v=2", "C:\\work\\100% #a.mjs"],
    ["file://server/share/app.mjs", "\\\\server\\share\\app.mjs"],
    ["node:internal/timers", undefined],
  ])("the frame %s names %s", (name, file) => {
    expect(fileOfFrame(name, true)).toBe(file);
  });

  it.each([
    ["c:\\Work\\src\\app.js", "src/app.js"],
    ["C:\\work\\..data\\app.js", "..data/app.js"],
    ["C:\\workshop\\app.js", undefined],
    ["D:\\work\\app.js", undefined],
  ])("%s is %s from the root", (file, name) => {
    expect(nameInRoot(file, "C:\\work", path.win32)).toBe(name);
  });

  it("names the innermost package around a dependency's file", () => {
    expect(dependencyName("C:\\work\\node_modules\\a\\node_modules\\@b\\c\\lib\\x.js", "C:\\work", path.win32)).toBe("@b/c");
    expect(dependencyName("C:\\node_modules\\work\\x.js", "C:\\node_modules\\work", path.win32)).toBeUndefined();
  });
});

describe("elsewhere", () => {
  it.each([
    ["/work/100%25.js", "/work/100%25.js"],
    ["file:///work/100%25%20(a).mjs#x", "/work/100% (a).mjs"],
    ["file:///work/a%2Fb.mjs", undefined],
    ["evalmachine.<anonymous>", undefined],
    ["", undefined],
  ])("the frame %j names %s", (name, file) => {
    expect(fileOfFrame(name, false)).toBe(file);
  });
});
