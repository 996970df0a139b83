import ts from "typescript";
import { endsOpen } from "../../../syntax/semicolons";
import { unrenderedText } from "../../template/parts";
import type { Part } from "../../template/types";
import type { ChangeRequest } from "./change";
import { removeNode } from "./delete";
import { fillTemplate } from "../templates/fill-template";
import { indentUnitOf, newLineAt } from "../templates/indentation";
import { listAround } from "../nodes/lists";
import { parseTemplate } from "../templates/parse-template";
import { isValue, targetAt, targetOf } from "../nodes/paths";
import type { Target } from "../nodes/paths";
import { withProtectiveSemicolons } from "./semicolons";

export function replaceNode(node: ts.Node, template: string): ChangeRequest {
  return replace(node, targetOf(node), template);
}

export function replaceChildren(
  node: ts.Node,
  paths: readonly string[],
  template: string,
): ChangeRequest {
  return replace(node, targetAt(node, paths), template);
}

function replace(node: ts.Node, target: Target, template: string): ChangeRequest {
  const { start, end, owner, isWhole } = target;
  const statement = isWhole ? statementReplaced(owner, template) : undefined;
  if (statement && template.trim() === "") return removeNode(statement);
  if (statement) return replaceStatement(node, statement, template);

  const { parts, root } = fillTemplate(template, node, {
    grammar: "expression",
    newLine: newLineAt(node.getSourceFile(), start),
    replaces: target,
  });
  const change: ChangeRequest = { kind: "replace", start, end, owner, parts };
  if (!root || parts.length === 0 || !isWhole || !isValue(owner)) return change;
  // In a list, `a, b` is two items.
  if (isCommaExpression(root) && listAround(owner)) return change;
  // In `{ a }` the variable is also the key, which stays.
  if (owner === node && isShorthandName(owner)) {
    const key = owner.getText();
    if (unrenderedText(parts, owner.getSourceFile().text) !== key) {
      return { ...change, parts: [`${key}: `, ...parts] };
    }
  }
  return { ...change, node: owner };
}

function isCommaExpression(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

function isShorthandName(node: ts.Node): boolean {
  return ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
}

/** Statements can also take the place of an expression that is all of its statement. */
function statementReplaced(node: ts.Node, template: string): ts.Statement | undefined {
  if (ts.isStatement(node)) return node;
  if (!node.parent || !ts.isExpressionStatement(node.parent)) return undefined;
  if (parseTemplate(template, "expression").root) return undefined;
  const isStatements = template.trim() === "" || parseTemplate(template, "statements").root;
  return isStatements ? node.parent : undefined;
}

function replaceStatement(node: ts.Node, statement: ts.Statement, template: string): ChangeRequest {
  const file = node.getSourceFile();
  const { start, end } = targetOf(statement);
  const siblings = listAround(statement)?.items;
  const root = parseTemplate(template, "statements").root as ts.SourceFile | undefined;
  const written = root?.statements;
  const needsBraces = !siblings && written !== undefined && !fitsWithoutBraces(written, statement);
  const outerLine = newLineAt(file, start);
  const newLine = needsBraces ? outerLine + indentUnitOf(file) : outerLine;
  const { parts } = fillTemplate(template, node, {
    grammar: "statements",
    newLine,
    replaces: { start, end },
  });

  const last = written?.at(-1);
  const copiesSemicolon =
    typeof parts.at(-1) === "object" && unrenderedText(parts, file.text).endsWith(";");
  const needsSemicolon = last && endsOpen(last) && !copiesSemicolon && file.text[end - 1] === ";";
  const closed: Part[] = needsSemicolon ? [...parts, ";"] : parts;
  const index = siblings?.indexOf(statement) ?? 0;
  const placed = needsBraces
    ? ["{", newLine, ...closed, outerLine, "}"]
    : withProtectiveSemicolons(closed, siblings?.[index - 1], siblings?.[index + 1], file.text);
  return { kind: "replace", start, end, owner: statement, parts: placed };
}

/** The body of an `if` or a loop is one statement. */
function fitsWithoutBraces(written: readonly ts.Statement[], body: ts.Statement): boolean {
  return written.length === 1 && !takesElse(body, written[0] as ts.Statement);
}

/** Whether a new `if` would claim the `else` of the one around it. */
function takesElse(replaced: ts.Statement, written: ts.Statement): boolean {
  const { parent } = replaced;
  return (
    ts.isIfStatement(written) &&
    ts.isIfStatement(parent) &&
    parent.thenStatement === replaced &&
    parent.elseStatement !== undefined
  );
}
