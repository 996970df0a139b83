// Which syntax an edit may use, given the oldest Node that the project supports.
import ts from "typescript";
import type { Modules } from "../modules/module-paths";
import { isTypeScript } from "../parse";
import { walk } from "../tree";

const K = ts.SyntaxKind;

/** What each is called, and the first Node from which on it works in sloppy mode too. */
export const SYNTAX = {
  arrow: { name: "an arrow function", since: "4.0.0" },
  templateLiteral: { name: "a template literal", since: "4.0.0" },
  shortProperty: { name: "a shorthand or computed property", since: "4.0.0" },
  generator: { name: "a generator", since: "4.0.0" },
  objectAssign: { name: "`Object.assign`", since: "4.0.0" },
  forOf: { name: "`for...of`", since: "0.12.0" },
  spread: { name: "a spread", since: "5.0.0" },
  const: { name: "`const` or `let`", since: "6.0.0" },
  class: { name: "a class", since: "6.0.0" },
  destructuring: { name: "destructuring", since: "6.0.0" },
  parameters: { name: "a default or rest parameter", since: "6.0.0" },
  exponent: { name: "`**`", since: "7.0.0" },
  async: { name: "`async` or `await`", since: "7.6.0" },
  objectSpread: { name: "an object spread", since: "8.3.0" },
  bareCatch: { name: "`catch` without a variable", since: "10.0.0" },
  namedGroup: { name: "a named group in a regular expression", since: "10.0.0" },
  bigInt: { name: "a BigInt literal", since: "10.4.0" },
  classField: { name: "a class field", since: "12.0.0" },
  numericSeparator: { name: "a numeric separator", since: "12.5.0" },
  dynamicImport: { name: "`import()`", since: "12.17.0" },
  optionalChain: { name: "`?.`", since: "14.0.0" },
  coalescing: { name: "`??`", since: "14.0.0" },
  nodePrefix: { name: "a `node:` specifier", since: "14.18.0" },
  logicalAssignment: { name: "a logical assignment", since: "15.0.0" },
} as const;

export type Syntax = keyof typeof SYNTAX;

const BY_KIND = new Map<ts.SyntaxKind, Syntax>([
  [K.ArrowFunction, "arrow"],
  [K.TemplateExpression, "templateLiteral"],
  [K.NoSubstitutionTemplateLiteral, "templateLiteral"],
  [K.ShorthandPropertyAssignment, "shortProperty"],
  [K.ComputedPropertyName, "shortProperty"],
  [K.MethodDeclaration, "shortProperty"],
  [K.YieldExpression, "generator"],
  [K.ForOfStatement, "forOf"],
  [K.SpreadElement, "spread"],
  [K.ClassDeclaration, "class"],
  [K.ClassExpression, "class"],
  [K.ObjectBindingPattern, "destructuring"],
  [K.ArrayBindingPattern, "destructuring"],
  [K.AsteriskAsteriskToken, "exponent"],
  [K.AsteriskAsteriskEqualsToken, "exponent"],
  [K.AsyncKeyword, "async"],
  [K.AwaitExpression, "async"],
  [K.SpreadAssignment, "objectSpread"],
  [K.BigIntLiteral, "bigInt"],
  [K.PropertyDeclaration, "classField"],
  [K.ImportKeyword, "dynamicImport"],
  [K.QuestionDotToken, "optionalChain"],
  [K.QuestionQuestionToken, "coalescing"],
  [K.QuestionQuestionEqualsToken, "logicalAssignment"],
  [K.BarBarEqualsToken, "logicalAssignment"],
  [K.AmpersandAmpersandEqualsToken, "logicalAssignment"],
]);

const used = new WeakMap<ts.Node, ReadonlySet<Syntax>>();

/** A file that has the syntax already is compiled first, or never meets that old a Node. */
export function allowsSyntax(syntax: Syntax, file: ts.SourceFile, modules: Modules): boolean {
  if (!allowsNodeBefore(SYNTAX[syntax].since, modules)) return true;
  // A compiler lowers syntax, but leaves specifiers as they are.
  if (syntax !== "nodePrefix" && isTypeScript(file.fileName)) return true;
  return syntaxIn(file).has(syntax);
}

/** Of the syntax that some Node lacks, all that a file or a template uses. */
export function syntaxIn(root: ts.Node): ReadonlySet<Syntax> {
  const known = used.get(root);
  if (known) return known;
  const found = new Set<Syntax>();
  walk(root, (node) => {
    const syntax = syntaxOf(node);
    if (syntax) found.add(syntax);
  });
  used.set(root, found);
  return found;
}

export function syntaxOf(node: ts.Node): Syntax | undefined {
  if (ts.isVariableDeclarationList(node)) {
    return node.flags & ts.NodeFlags.BlockScoped ? "const" : undefined;
  }
  if (ts.isParameter(node)) {
    return node.initializer || node.dotDotDotToken ? "parameters" : undefined;
  }
  if (ts.isCatchClause(node)) return node.variableDeclaration ? undefined : "bareCatch";
  if (ts.isNumericLiteral(node)) {
    return node.getText().includes("_") ? "numericSeparator" : undefined;
  }
  if (ts.isRegularExpressionLiteral(node)) {
    return /(?<!\\)\(\?<[^=!]/.test(node.text) ? "namedGroup" : undefined;
  }
  if (ts.isStringLiteral(node)) return isPrefixedSpecifier(node) ? "nodePrefix" : undefined;
  if (ts.isPropertyAccessExpression(node) && node.name.text === "assign") {
    return node.expression.getText() === "Object" ? "objectAssign" : undefined;
  }
  return BY_KIND.get(node.kind);
}

function isPrefixedSpecifier({ text, parent }: ts.StringLiteral): boolean {
  if (!text.startsWith("node:")) return false;
  if (ts.isCallExpression(parent)) return /^(?:require|import)$/.test(parent.expression.getText());
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent);
}

/** `version` may leave out its minor and patch. False if the project does not say. */
export function allowsNodeBefore(version: string, modules: Modules): boolean {
  const oldest = modules.oldestNode()?.split(".") ?? [];
  const parts = version.split(".").map(Number);
  const differences = oldest.map((part, at) => Number(part) - (parts[at] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}
