// Refuses an edit that would make a condition's two branches the same. Whatever it tests, be it a
// version or a flag, such a condition is there to choose between the old form and the new.
import ts from "typescript";
import { refuse } from "../../../errors";
import type { Span } from "../../../syntax/text/edits";
import { quote, spanOf } from "../../../syntax/tree";
import { unrenderedText } from "../parts";
import type { Draft, Use } from "../types";
import { exitsAtEnd } from "./fallback";

interface Choice {
  test: ts.Expression;
  branches: [Span, Span];
}

/** Longer branches are not compared, since each of their sites would scan them again. */
const LONGEST_BRANCH = 1000;
/** A branch does the same with and without these. */
const IGNORED_TOKENS = new Set(["{", "}", "(", ")", ";", ",", "return"]);

export function checkBranchesStayDifferent(use: Use, draft: Draft): void {
  const { text } = use.reference.getSourceFile();
  for (let node = use.reference; node.parent; node = node.parent) {
    const choice = choiceAt(node);
    if (!choice || choice.branches.some(({ start, end }) => end - start > LONGEST_BRANCH)) continue;
    const own = choice.branches.find(({ start, end }) => start <= draft.start && draft.end <= end);
    if (!own) continue;
    const other = choice.branches.find((branch) => branch !== own) as Span;
    const edited = [{ ...own, end: draft.start }, ...draft.parts, { ...own, start: draft.end }];
    const otherCode = text.slice(other.start, other.end);
    if (tokensOf(unrenderedText(edited, text)) !== tokensOf(otherCode)) continue;
    refuse(
      `it is a fallback, as the other branch of ${quote(choice.test)} does the same with the replacement; remove the test and the fallback once the replacement is always there`,
    );
  }
}

/** The choice that the node makes, or that an early exit before it makes. */
function choiceAt(node: ts.Node): Choice | undefined {
  if (ts.isConditionalExpression(node)) {
    return { test: node.condition, branches: [spanOf(node.whenTrue), spanOf(node.whenFalse)] };
  }
  if (ts.isIfStatement(node) && node.elseStatement) {
    const { expression: test, thenStatement, elseStatement } = node;
    return { test, branches: [spanOf(thenStatement), spanOf(elseStatement)] };
  }
  if (!("statements" in node.parent)) return undefined;
  const { statements } = node.parent as ts.BlockLike;
  if (statements.end - node.end > LONGEST_BRANCH) return undefined;
  const exit = statements.filter(ts.isIfStatement).findLast(({ pos }) => pos <= node.pos);
  if (!exit || exit.elseStatement || !exitsAtEnd(exit.thenStatement)) return undefined;
  const rest = { start: exit.end, end: statements.end };
  return { test: exit.expression, branches: [spanOf(exit.thenStatement), rest] };
}

/** The same for code that differs only in layout, quotes and comments. */
function tokensOf(code: string): string {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, code);
  const tokens: string[] = [];
  while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) {
    const isString = scanner.getToken() === ts.SyntaxKind.StringLiteral;
    tokens.push(isString ? JSON.stringify(scanner.getTokenValue()) : scanner.getTokenText());
  }
  return tokens.filter((token) => !IGNORED_TOKENS.has(token)).join(" ");
}
