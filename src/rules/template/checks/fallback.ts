// Refuses a use that stands in for the replacement where that is missing. Edited, it would fail
// exactly when it is needed. A test for the old member that chooses between the two is left too.
import ts from "typescript";
import { refuse } from "../../../errors";
import type { Entry } from "../../../model";
import { bindingOf, referencesTo } from "../../../syntax/scope/bindings";
import { quote, some, walk, withWrappers } from "../../../syntax/tree";
import type { Replacement } from "../choose-template";
import { argumentsOf } from "../fill-placeholders";
import type { Use } from "../types";
import { outcomeWithout } from "./feature-tests";
import { featuresOf, oldFeatureOf, readsFeature } from "./features";
import type { Feature } from "./features";

/** What must have happened for some code to be reached. */
type Guard =
  /** `needs` is undefined where the code may be reached on either outcome. */
  | { test: ts.Expression; needs?: boolean }
  /** The block threw. */
  | { attempt: ts.Block };

const NEEDS_OF_RIGHT_OPERAND = new Map([
  [ts.SyntaxKind.AmpersandAmpersandToken, true],
  [ts.SyntaxKind.AmpersandAmpersandEqualsToken, true],
  [ts.SyntaxKind.BarBarToken, false],
  [ts.SyntaxKind.BarBarEqualsToken, false],
  [ts.SyntaxKind.QuestionQuestionToken, false],
  [ts.SyntaxKind.QuestionQuestionEqualsToken, false],
]);
const exitsByBlock = new WeakMap<ts.Node, { end: number; guard: Guard }[]>();

export function checkNotFallback(use: Use, replacement: Replacement, entry: Entry): void {
  const features = featuresOf(use, replacement, entry);
  if (features.length === 0) return;
  for (const guard of guardsOf(use.reference)) {
    if ("attempt" in guard) checkAttempt(guard.attempt, features, use, replacement);
    else checkTest(guard.test, guard.needs, features);
  }
  if (!use.invocation) checkNotChoosing(use, features);
}

/** Edited, the test would pass where the old member is gone, and lead to the code that needs it. */
function checkNotChoosing(use: Use, features: Feature[]): void {
  for (let test = use.reference; ts.isExpression(test); test = test.parent) {
    const chosen = codeChosenBy(test);
    if (!chosen || outcomeWithout([oldFeatureOf(use)], test) === "unrelated") continue;
    const { end } = test;
    const readsNew = (node: ts.Node): boolean => node.pos >= end && readsFeature(node, features);
    if (some(chosen, readsNew)) {
      refuse(
        `the feature test ${quote(test)} chooses between it and the replacement; remove the test and the fallback once the replacement is always there`,
      );
    }
  }
}

/** The node that holds the branches of a condition. After an early exit, one is the rest of the block. */
function codeChosenBy(test: ts.Expression): ts.Node | undefined {
  const { parent } = test;
  if (ts.isIfStatement(parent)) return exitsAtEnd(parent) ? parent.parent : parent;
  if (ts.isConditionalExpression(parent)) return parent.condition === test ? parent : undefined;
  const isLeftOperand = ts.isBinaryExpression(parent) && parent.left === test;
  return isLeftOperand && NEEDS_OF_RIGHT_OPERAND.has(parent.operatorToken.kind)
    ? parent
    : undefined;
}

function checkTest(test: ts.Expression, needs: boolean | undefined, features: Feature[]): void {
  const outcome = outcomeWithout(features, test);
  const isSkippedWithout = needs !== undefined && outcome === !needs;
  if (outcome === "unrelated" || isSkippedWithout) return;
  refuse(
    `it is a fallback behind the feature test ${quote(test)}; remove both once the replacement is always there`,
  );
}

/** `try { res.status(200).json(a) } catch { res.send(500, b) }` handles an error, and is no fallback. */
function checkAttempt(
  attempt: ts.Block,
  features: Feature[],
  use: Use,
  { kind }: Replacement,
): void {
  const ownArguments = (argumentsOf(use) ?? []).map((argument) => argument.getText());
  function triesReplacement(node: ts.Node): boolean {
    if (!readsFeature(node, features)) return false;
    if (kind === "rename") return true;
    const statement = ts.findAncestor(node, ts.isStatement) ?? node;
    return ownArguments.every((text) => statement.getText().includes(text));
  }
  if (!some(attempt, triesReplacement)) return;
  refuse(
    "it is a fallback for a `try` that uses the replacement; remove both once the replacement is always there",
  );
}

/** Those around the node, and those around each mention of the function that it is in. */
function guardsOf(node: ts.Node): Guard[] {
  const name = nameOfFunctionAround(node);
  const binding = name && bindingOf(name);
  return [node, ...(binding ? referencesTo(binding) : [])].flatMap(guardsAround);
}

function nameOfFunctionAround(node: ts.Node): ts.Identifier | undefined {
  const owner = ts.findAncestor(node, ts.isFunctionLike);
  if (!owner || ts.isFunctionDeclaration(owner)) return owner?.name;
  const { parent } = withWrappers(owner);
  return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name : undefined;
}

function guardsAround(node: ts.Node): Guard[] {
  const guards: Guard[] = [];
  for (let child = node; child.parent; child = child.parent) {
    const guard = guardOfBranch(child);
    if (guard) guards.push(guard);
    if (!("statements" in child.parent)) continue;
    for (const exit of earlyExitsIn(child.parent)) {
      if (exit.end <= child.pos) guards.push(exit.guard);
    }
  }
  return guards;
}

function guardOfBranch(branch: ts.Node): Guard | undefined {
  const { parent } = branch;
  if (ts.isIfStatement(parent) && branch !== parent.expression) {
    return { test: parent.expression, needs: branch === parent.thenStatement };
  }
  if (ts.isConditionalExpression(parent) && branch !== parent.condition) {
    return { test: parent.condition, needs: branch === parent.whenTrue };
  }
  if (ts.isBinaryExpression(parent) && branch === parent.right) {
    const needs = NEEDS_OF_RIGHT_OPERAND.get(parent.operatorToken.kind);
    return needs === undefined ? undefined : { test: parent.left, needs };
  }
  // A default in a pattern, as in `{ limit = cart.timeout } = cart`.
  if (ts.isBindingElement(parent) && branch === parent.initializer) {
    return ts.isIdentifier(parent.name) ? { test: parent.name, needs: false } : undefined;
  }
  if (ts.isCaseBlock(branch)) return { test: branch.parent.expression };
  return ts.isCatchClause(branch) ? { attempt: branch.parent.tryBlock } : undefined;
}

/** The statements in a block, at any depth, that may keep the rest of it from running. */
function earlyExitsIn(block: ts.Node): { end: number; guard: Guard }[] {
  const known = exitsByBlock.get(block);
  if (known) return known;
  const exits: { end: number; guard: Guard }[] = [];
  walk(block, (node) => {
    if (ts.isIfStatement(node)) {
      const { end, expression: test, thenStatement, elseStatement } = node;
      if (exitsAtEnd(thenStatement)) exits.push({ end, guard: { test, needs: false } });
      else if (exitsAtEnd(elseStatement)) exits.push({ end, guard: { test, needs: true } });
    } else if (ts.isTryStatement(node) && node.catchClause && exitsAtEnd(node.tryBlock)) {
      exits.push({ end: node.end, guard: { attempt: node.tryBlock } });
    }
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  exitsByBlock.set(block, exits);
  return exits;
}

export function exitsAtEnd(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return exitsAtEnd(statement.statements.at(-1));
  if (ts.isIfStatement(statement)) {
    return exitsAtEnd(statement.thenStatement) || exitsAtEnd(statement.elseStatement);
  }
  if (ts.isTryStatement(statement)) return exitsAtEnd(statement.tryBlock);
  return (
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isBreakOrContinueStatement(statement)
  );
}
