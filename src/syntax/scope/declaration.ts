// Where a name gets its one value, as far as the file shows.
import ts from "typescript";
import { constantDeclaration } from "../modules/module-paths";
import { some, unwrap, writerOf } from "../tree";
import { bindingOf } from "./bindings";
import { isStatic, thisOwnerOf } from "./this-owner";

/** For a variable, or a member of `this` in a class, that the file never assigns to again. */
export function declarationOf(expression: ts.Expression): ts.Node | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return constantDeclaration(bindingOf(node));
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  if (node.expression.kind !== ts.SyntaxKind.ThisKeyword) return undefined;

  const around = thisOwnerOf(node);
  if (!around || !ts.isClassLike(around.parent)) return undefined;
  const { text } = node.name;
  const isAssigned = (each: ts.Node): boolean =>
    ts.isPropertyAccessExpression(each) && each.name.text === text && writerOf(each) !== undefined;
  if (some(around.parent, isAssigned)) return undefined;
  return around.parent.members.find(
    (member) => member.name?.getText() === text && isStatic(member) === isStatic(around),
  );
}
