// Where tsc would lose type information if a read were wrapped in a call.
import ts from "typescript";
import { thisOwnerOf } from "../../syntax/scope/this-owner";
import {
  baseOf,
  invocationOf,
  isShortCircuit,
  walk,
  withWrappers,
  writerOf,
} from "../../syntax/tree";
import type { MemberAccess } from "../../syntax/tree";
import { branchesOn, isEquality, isUsedAsObject } from "./probes";
import { fieldOf } from "./receiver";

const narrowedFields = new WeakMap<ts.SourceFile, Set<string>>();

export function mustStayVerbatim(access: MemberAccess, field: string): boolean {
  if (access.expression.kind !== ts.SyntaxKind.ThisKeyword || !mayBeTyped(access)) return false;
  return invocationOf(access) !== undefined || narrowedIn(access.getSourceFile()).has(field);
}

/** Declared members are never guarded, so the type can only come from elsewhere. */
function mayBeTyped(access: MemberAccess): boolean {
  const owner = thisOwnerOf(access);
  if (!owner || !ts.isClassLike(owner.parent)) return true;
  const hasThisParameter =
    ts.isFunctionLike(owner) && owner.parameters[0]?.name.getText() === "this";
  return (
    hasThisParameter ||
    baseOf(owner.parent) !== undefined ||
    owner.parent.members.some(ts.isIndexSignatureDeclaration)
  );
}

function narrowedIn(file: ts.SourceFile): Set<string> {
  const known = narrowedFields.get(file);
  if (known) return known;
  const fields = new Set<string>();
  walk(file, (node) => {
    const field = fieldOf(node);
    if (field !== undefined && mayNarrow(node)) fields.add(field);
  });
  narrowedFields.set(file, fields);
  return fields;
}

/** Whether tsc may learn something of the field's type, or of a part's, from this use. */
function mayNarrow(access: ts.Node): boolean {
  const field = withWrappers(access);
  let path = field;
  while (isUsedAsObject(path)) path = withWrappers(path.parent);
  const writesPart = path !== field && writerOf(path) !== undefined;
  return writesPart || branchesOn(path).length > 0 || testsItsOperand(path.parent);
}

function testsItsOperand(node: ts.Node): boolean {
  if (isShortCircuit(node) || isEquality(node)) return true;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind === ts.SyntaxKind.InstanceOfKeyword || kind === ts.SyntaxKind.InKeyword;
  }
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken;
  return (
    ts.isTypeOfExpression(node) ||
    ts.isSwitchStatement(node) ||
    ts.isCallExpression(node) ||
    ts.isDoStatement(node)
  );
}
