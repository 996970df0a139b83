// Tells a read from a write, and from a probe: code that expects that the field may be absent.
import ts from "typescript";
import { thisOwnerOf } from "../../syntax/scope/this-owner";
import {
  isAssignment,
  isMemberAccess,
  isShortCircuit,
  isUpdate,
  pathOf,
  some,
  unwrap,
  withWrappers,
  writerOf,
} from "../../syntax/tree";
import type { MemberAccess } from "../../syntax/tree";
import { fieldOf, isThis, keyOf } from "./receiver";

const K = ts.SyntaxKind;
const EQUALITIES = new Set([
  K.EqualsEqualsToken,
  K.EqualsEqualsEqualsToken,
  K.ExclamationEqualsToken,
  K.ExclamationEqualsEqualsToken,
]);

export function isRead(access: MemberAccess, field: string): boolean {
  if (ts.isDeleteExpression(withWrappers(access).parent)) return false;
  const writer = writerOf(access);
  if (writer) return isUpdate(writer) || isCompoundAssignment(writer);
  return !access.questionDotToken && !isProbed(access) && !isTestBeforeInitialising(access, field);
}

export function isEquality(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && EQUALITIES.has(node.operatorToken.kind);
}

/** Whether a member of the node is accessed, or the node is called. */
export function isUsedAsObject(node: ts.Node): boolean {
  const { parent } = node;
  return (isMemberAccess(parent) || ts.isCallExpression(parent)) && parent.expression === node;
}

/** Such as `+=`. The logical assignments expect an absent field, and so do not count. */
function isCompoundAssignment(node: ts.Node): boolean {
  return isAssignment(node) && !isShortCircuit(node) && node.operatorToken.kind !== K.EqualsToken;
}

function isProbed(value: ts.Node): boolean {
  const outer = withWrappers(value);
  const { parent } = outer;
  if (ts.isTypeOfExpression(parent)) return true;
  if (ts.isOptionalChain(parent)) {
    const hasQuestionDot = "questionDotToken" in parent && parent.questionDotToken !== undefined;
    return hasQuestionDot && parent.expression === outer;
  }
  if (ts.isConditionalExpression(parent)) return parent.condition !== outer && isProbed(parent);
  if (!ts.isBinaryExpression(parent)) return false;
  if (isEquality(parent)) return isNullish(parent.left === outer ? parent.right : parent.left);
  if (parent.left === outer) return parent.operatorToken.kind === K.QuestionQuestionToken;
  // In `this.a ?? this.b ?? 0` the value of this.b goes on to the second `??`.
  return (isShortCircuit(parent) || parent.operatorToken.kind === K.CommaToken) && isProbed(parent);
}

function isNullish(node: ts.Expression): boolean {
  const value = unwrap(node);
  return (
    value.kind === K.NullKeyword ||
    ts.isVoidExpression(value) ||
    (ts.isIdentifier(value) && value.text === "undefined")
  );
}

function isTestBeforeInitialising(access: MemberAccess, field: string): boolean {
  // `if (this.list.length)` and `if (this.ready())` cannot cope with absence.
  if (isUsedAsObject(withWrappers(access))) return false;

  const owner = thisOwnerOf(access);
  const initialises = (branch: ts.Node): boolean =>
    some(branch, (node) => setsField(node, field) && thisOwnerOf(node) === owner);
  let isTested = false;
  let node: ts.Node = access;
  while (ts.isExpression(node) && !ts.isFunctionLike(node)) {
    const branches = branchesOn(node);
    if (branches.some(initialises)) return true;
    isTested ||= branches.length > 0;
    node = node.parent;
    // As in `this.count = (this.count || 0) + 1`.
    if (isTested && isAssignment(node) && fieldOf(unwrap(node.left)) === field) return true;
  }
  return false;
}

/** The code that runs or not by the value of `test`; empty when it is no test. */
export function branchesOn(test: ts.Node): ts.Node[] {
  const { parent } = test;
  if (ts.isConditionalExpression(parent)) {
    return parent.condition === test ? [parent.whenTrue, parent.whenFalse] : [];
  }
  if (ts.isBinaryExpression(parent)) {
    return isShortCircuit(parent) && parent.left === test ? [parent.right] : [];
  }
  if (ts.isForStatement(parent)) return parent.condition === test ? [parent.statement] : [];
  if (ts.isWhileStatement(parent)) return [parent.statement];
  return ts.isIfStatement(parent) ? branchesOfIf(parent) : [];
}

function branchesOfIf(statement: ts.IfStatement): ts.Node[] {
  const { thenStatement, elseStatement, parent } = statement;
  const branches = elseStatement ? [thenStatement, elseStatement] : [thenStatement];
  if (!exits(thenStatement)) return branches;
  // After an early exit, the rest of the block is the other branch.
  const siblings: readonly ts.Node[] = (parent as Partial<ts.Block>).statements ?? [];
  return [...branches, ...siblings.slice(siblings.indexOf(statement) + 1)];
}

function exits(statement: ts.Statement): boolean {
  if (ts.isBlock(statement)) return statement.statements.some(exits);
  return (
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isBreakOrContinueStatement(statement)
  );
}

function setsField(node: ts.Node, field: string): boolean {
  if (fieldOf(node) === field) {
    return writerOf(node) !== undefined && !isRead(node as MemberAccess, field);
  }
  return ts.isCallExpression(node) && definesField(node, field);
}

/** As `Object.assign(this, { x })` and `Object.defineProperty(this, "x", ...)` do. */
function definesField(call: ts.CallExpression, field: string): boolean {
  const [target, what] = call.arguments;
  if (!target || !what || !isThis(target)) return false;
  const called = pathOf(call.expression)?.keys.at(-1);
  if (called === "defineProperty") return ts.isStringLiteralLike(what) && what.text === field;
  if (called !== "assign" || !ts.isObjectLiteralExpression(what)) return false;
  return what.properties.some(({ name }) => keyOf(name) === field);
}
