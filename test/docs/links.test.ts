import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { repository } from "../support/project";
import { manual, page, rows, section, withoutFences } from "./pages";

function linksIn(text: string): string[] {
  const prose = withoutFences(text).replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)]
    .map(([, target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** The fragments that GitHub gives a page's headings. */
function anchorsIn(text: string): string[] {
  return [...withoutFences(text).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function resolves(from: string, link: string): boolean {
  const [file, anchor] = link.split("#");
  const target = file === "" ? from : path.join(path.dirname(from), file);
  return (
    fs.existsSync(path.join(repository, target)) &&
    (anchor === undefined || anchorsIn(page(target)).includes(anchor))
  );
}

test("every relative link leads to a file, and to a heading where it names one", () => {
  const links = ["README.md", "CHANGELOG.md", ...manual].flatMap((from) =>
    linksIn(page(from)).map((link) => ({ from, link })),
  );
  expect(links.length).toBeGreaterThan(manual.length);
  expect(links.filter(({ from, link }) => !resolves(from, link))).toEqual([]);
});

test("the README's table lists every page once", () => {
  expect(linksIn(section(page("README.md"), "Manual")).sort()).toEqual([...manual].sort());
});

test("the README counts the benchmark's misses and quotes its ratios as the performance page has them", () => {
  const cost = section(page("README.md"), "Cost");
  const table = rows(page("docs/performance.md")).filter((row) => ["yes", "no"].includes(row[5]));
  expect(cost).toMatch(
    new RegExp(
      `Of the ${table.length} .* ${table.filter((row) => row[5] === "no").length} miss it`,
    ),
  );
  const quoted = rows(cost).flatMap(([, measured]) => measured.match(/[\d.]+x/g) ?? []);
  expect(quoted).not.toEqual([]);
  const suites = rows(section(page("docs/performance.md"), "The checks on real suites"));
  const ratios = [...table.map((row) => row[3]), ...suites.map((row) => row[2])];
  expect(ratios).toEqual(expect.arrayContaining(quoted));
});
