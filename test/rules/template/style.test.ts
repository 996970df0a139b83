import { describe } from "vitest";
import { GENEROUS_MODULES, table } from "../../support/rewrite";

const onNode = (version: string, file = "app.js") => ({
  file,
  modules: { ...GENEROUS_MODULES, oldestNode: () => version },
});

describe("quotes", () => {
  const declarations = {
    tag: 'mark("a", {{arguments}})',
    say: String.raw`mark("it's", "\"a\" isn't", "\\")`,
    view: { replaceWith: '<Map b="c" d={"e"} />' },
  };
  table(
    declarations,
    [
      [`require('s'); s.tag("b")`, `require('s'); s.mark('a', "b")`],
      [`s.tag("it's", 'b')`, `s.mark('a', "it's", 'b')`],
      ["s.tag(1)", 's.mark("a", 1)'],
      ["f('x'); s.say()", String.raw`f('x'); s.mark("it's", '"a" isn\'t', '\\')`],
      ["f('x', s.view())", `f('x', <Map b="c" d={'e'} />)`],
    ],
    { file: "app.jsx" },
  );
});

describe("arguments that each had a line", () => {
  const declarations = {
    stretch: "resize({ w: {{arguments.0}}, h: {{arguments.1}} })",
    mark: 'resize({"k": {{arguments.0}}, on: "x"})',
    merge: "resize({ w: 1, ...{{arguments.0}} })",
  };
  table(declarations, [
    [
      "if (a)\n  s.stretch(\n    () => {\n      f();\n    },\n    2\n  );",
      "if (a)\n  s.resize({\n    w: () => {\n      f();\n    },\n    h: 2\n  });",
    ],
    ["s.stretch(\r\n\t1,\r\n\t2,\r\n);", "s.resize({\r\n\tw: 1,\r\n\th: 2,\r\n});"],
    ["s.mark(\n  'a'\n);", "s.resize({\n  'k': 'a',\n  on: 'x'\n});"],
    ["s.stretch(1,\n  2\n);", "s.resize({ w: 1, h: 2 });"],
    ["s.stretch(\n  1,\n  /* tall */ 2\n);", "s.resize({ w: 1, h: /* tall */ 2 });"],
    ["s.stretch(\n  1 /* wide */,\n  2\n);", "s.resize({\n  w: 1 /* wide */,\n  h: 2\n});"],
    ["s.merge(\n  { h: 2 }\n);", "s.resize({ w: 1, h: 2 });"],
  ]);
});

describe("a template of several lines", () => {
  const declarations = {
    each: "walk(() => {\n      Date();\n      if (1) {\n        Date(`\n  a`);\n      }\n    })",
    twice: "walk(() => {\n  Date();\n  [1].map(Date)\n})",
  };
  table(declarations, [
    [
      "function g() {\n\ts.each()\n}",
      "function g() {\n\ts.walk(() => {\n\t\tDate()\n\t\tif (1) {\n\t\t\tDate(`\n  a`)\n\t\t}\n\t})\n}",
    ],
    ["let f\ns.twice()", "let f\ns.walk(() => {\n  Date();\n  [1].map(Date)\n})"],
    ["let f;\r\ns.twice();", "let f;\r\ns.walk(() => {\r\n  Date();\r\n  [1].map(Date);\r\n});"],
  ]);
});

describe("a negation", () => {
  const declarations = {
    isNil: { replaceWith: "{{arguments.0}} == null" },
    isSet: { replaceWith: "{{arguments.0}} !== null && {{arguments.0}} !== 0" },
    isSmall: { replaceWith: "{{arguments.0}} < 1" },
    isOdd: {
      replaceWith: "{{arguments.0}} === 1 || {{arguments.0}} !== 2 && {{arguments.0}} !== 4",
    },
    isEmpty: { replaceWith: "!{{receiver}}.size" },
  };
  table(declarations, [
    ["f(!s.isNil(a), !(s.isNil(a)), !!s.isNil(a))", "f(a != null, a != null, a == null)"],
    ["f(1 + !s.isNil(a))", "f(1 + (a != null))"],
    ["f(s.isNil(!s.isNil(a)))", "f(a != null == null)"],
    ["f(b && !s.isSet(a))", "f(b && (a === null || a === 0))"],
    ["f(b && s.isSet(a))", "f(b && a !== null && a !== 0)"],
    ["f(!s.isSmall(a))", "f(!(a < 1))"],
    ["f(!s.isOdd(a))", "f(!(a === 1 || a !== 2 && a !== 4))"],
    ["f(! /* why */ s.isNil(a))", "f(! /* why */ (a == null))"],
    ["if (b && !s.isEmpty()) f(!s.isEmpty())", "if (b && s.size) f(!!s.size)"],
    ["f()\n!s.isNil([]) && f()", "f()\n;[] != null && f()"],
    ["function f() { return!s.isNil(a) }", "function f() { return a != null }"],
  ]);
});

describe("a literal", () => {
  const declarations = {
    open: "start({ a: 1, ...{{arguments.0}} })",
    list: "start([0, ...{{arguments.0}}])",
    get: "values[{{arguments.0}}]",
    at: "[{{arguments.0}}]",
  };
  table(declarations, [
    ["s.open({ b: 2, c, ...d, })", "s.start({ a: 1, b: 2, c, ...d })"],
    ["s.open({})", "s.start({ a: 1 })"],
    ["s.open({ b: s.get('c') })", "s.start({ a: 1, b: s.values.c })"],
    ["s.open({\n  b: 2, // two\n  c,\n})", "s.start({\n  a: 1,\n  b: 2, // two\n  c,\n})"],
    ["s.list([1, 2,])", "s.start([0, 1, 2])"],
    ["s.list([1, , 2])", "s.start([0, ...[1, , 2]])"],
    ["s.get('a-b'); s.get(a)", "s.values['a-b']; s.values[a]"],
    ["s?.at('a'); s.at('a'); s?.b.at('a')", "s?.a; s.a; s?.b.a"],
    ...["'a': 2", "__proto__: p", "get b() {}", "b() { super.b(); }", "/* b */"].map(
      (item): [string, string] => [`s.open({ ${item} })`, `s.start({ a: 1, ...{ ${item} } })`],
    ),
  ]);
  table({ swap: "start({{arguments.1}}, { a: 1, ...{{arguments.0}} })" }, [
    ["const s = {}; s.swap({ b: f() }, f());", /evaluated twice/],
  ]);
  table(declarations, [["s.get('a')", "s.values['a']"]], { file: "app.ts" });
});

describe("engines", () => {
  const declarations = {
    get: "values?.[{{arguments.0}}]",
    or: { to: "value ?? 1", older: "value != null ? {{receiver}}.value : 1" },
    open: "start({ a: 1, ...{{arguments.0}} })",
    glue: { replaceWith: "join({{arguments}})", imports: { join: "node:path" } },
    drop: { to: "remove", needsNode: "14.14" },
    last: { to: "items.at(-1)", older: "items.slice(-1)[0]", needsNode: "16.6" },
  };
  table(
    declarations,
    [
      ["s.drop()", /needs Node 14\.14, and `engines` in package\.json allows 14\.2\.0/],
      ["s.last()", "s.items.slice(-1)[0]"],
    ],
    onNode("14.2.0", "app.ts"),
  );
  table(declarations, [["s.drop()", "s.remove()"]], onNode("14.14.0"));
  table(declarations, [["s.last()", "s.items.at(-1)"]]);
  table(
    declarations,
    [
      ["s.get(a)", /uses `\?\.`, which needs Node 14\.0\.0.*allows 8\.0\.0/],
      ["b?.c; s.get(a)", "b?.c; s.values?.[a]"],
      ["s.or()", "s.value != null ? s.value : 1"],
      ["s.open(a)", /an object spread/],
      ["s.open({ b })", "s.start({ a: 1, b })"],
      ["s.glue(a);", 'const { join } = require("path");\njoin(a);'],
    ],
    onNode("8.0.0"),
  );
  table(declarations, [["s.or()", "s.value ?? 1"]], onNode("14.0.0"));
  table(declarations, [["s.or()", "s.value ?? 1"]], onNode("8.0.0", "app.ts"));
  table(declarations, [["s.glue(a);", /destructuring/]], onNode("0.10.0"));
});
