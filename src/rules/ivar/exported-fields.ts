// A TypeScript field without a value may leave no trace at run time, so subclasses in other files
// must be told of it.
import ts from "typescript";
import type { Edit } from "../../model";
import { referencesNamed } from "../../syntax/scope/bindings";
import { isStatic } from "../../syntax/scope/this-owner";
import { hasModifier } from "../../syntax/tree";
import { ifPresent } from "../support/presence";
import { literal } from "./guards";
import { HELPERS } from "./names";
import { keyOf } from "./receiver";

/** The edit that gives an exported class a `static` block that names such fields. */
export function announceFields(type: ts.ClassDeclaration): Edit | undefined {
  if (type.members.some(isAnnouncement) || !isExported(type) || isAmbient(type)) return undefined;
  const withoutValue = type.members.filter(mayBeAbsent);
  const ofInstances = withoutValue.filter((member) => !isStatic(member));
  const calls = [
    ...declareCall("this.prototype", ofInstances),
    ...declareCall("this", withoutValue.filter(isStatic)),
  ];
  if (calls.length === 0) return undefined;
  const start = type.members.pos;
  return { start, end: start, text: ` static { ${calls.join(" ")} }` };
}

function declareCall(owner: string, members: readonly ts.ClassElement[]): string[] {
  const keys = members.flatMap(({ name }) => keyOf(name) ?? []);
  const call = `${HELPERS.declareFields}(${owner}, ${literal(keys)})`;
  return keys.length > 0 ? [`${ifPresent(call)};`] : [];
}

function isAnnouncement(member: ts.ClassElement): boolean {
  if (!ts.isClassStaticBlockDeclaration(member)) return false;
  return member.getText().includes(HELPERS.declareFields);
}

function isAmbient(type: ts.ClassDeclaration): boolean {
  return ts.findAncestor(type, (node) => hasModifier(node, ts.ModifierFlags.Ambient)) !== undefined;
}

function mayBeAbsent(member: ts.ClassElement): boolean {
  if (hasModifier(member, ts.ModifierFlags.Private)) return false;
  if (ts.isPropertyDeclaration(member)) return !member.initializer;
  return ts.isMethodDeclaration(member) && member.questionToken !== undefined;
}

function isExported(type: ts.ClassDeclaration): boolean {
  if (hasModifier(type, ts.ModifierFlags.Export)) return true;
  const references = type.name ? referencesNamed(type.name.text, type) : [];
  return references.some(
    ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
  );
}
