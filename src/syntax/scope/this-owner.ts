import ts from "typescript";
import { hasModifier } from "../tree";

/** The function or class member that gives `this` its value; undefined at the top level. */
export function thisOwnerOf(node: ts.Node): ts.Node | undefined {
  for (let inner = node, at = node.parent; at; inner = at, at = at.parent) {
    // A member's computed name and decorators are evaluated outside it.
    if (ts.isComputedPropertyName(inner) || ts.isDecorator(inner)) continue;
    if (hasOwnThis(at)) return at;
  }
  return undefined;
}

function hasOwnThis(node: ts.Node): boolean {
  if (ts.isFunctionLike(node)) return !ts.isArrowFunction(node);
  return ts.isPropertyDeclaration(node) || ts.isClassStaticBlockDeclaration(node);
}

export function isStatic(member: ts.Node): boolean {
  return ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.ModifierFlags.Static);
}
