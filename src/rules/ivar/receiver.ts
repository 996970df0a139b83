// What `this` stands for at a place, and which fields its class declares.
import ts from "typescript";
import { bindingOf } from "../../syntax/scope/bindings";
import { isStatic } from "../../syntax/scope/this-owner";
import { baseOf, isMemberAccess, nameToken, unwrap } from "../../syntax/tree";

export function isThis(node: ts.Expression): boolean {
  return unwrap(node).kind === ts.SyntaxKind.ThisKeyword;
}

/** The `x` of `this.x` and `this["x"]`. Private names are left out: the language checks those. */
export function fieldOf(node: ts.Node): string | undefined {
  const name = isMemberAccess(node) && isThis(node.expression) ? nameToken(node) : undefined;
  return name && !ts.isPrivateIdentifier(name) ? name.text : undefined;
}

/** The key that a member's name spells out, if it does. */
export function keyOf(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isIdentifier(name)) return name.text;
  const key = ts.isComputedPropertyName(name) ? name.expression : name;
  return ts.isStringLiteralLike(key) ? key.text : undefined;
}

const NONE: ReadonlySet<string> = new Set();
const instanceNames = new WeakMap<ts.Node, Set<string>>();
const staticNames = new WeakMap<ts.Node, Set<string>>();

/** The members that the owner's class declares, with those of its base classes in the same file. */
export function declaredFor(owner: ts.Node): ReadonlySet<string> {
  return ts.isClassLike(owner.parent) ? membersOf(owner.parent, isStatic(owner)) : NONE;
}

function membersOf(type: ts.ClassLikeDeclaration, wantsStatic: boolean): Set<string> {
  const cache = wantsStatic ? staticNames : instanceNames;
  const known = cache.get(type);
  if (known) return known;
  // Cached before it is filled, which ends a circular `extends`.
  const names = new Set<string>();
  cache.set(type, names);
  for (const name of ownMemberNames(type, wantsStatic)) names.add(name);
  for (const base of baseClassesOf(type)) {
    for (const name of membersOf(base, wantsStatic)) names.add(name);
  }
  return names;
}

function ownMemberNames(type: ts.ClassLikeDeclaration, wantsStatic: boolean): string[] {
  const namesOf = (members: readonly ts.NamedDeclaration[]): string[] =>
    members.flatMap(({ name }) => keyOf(name) ?? []);
  const inBody = namesOf(type.members.filter((member) => isStatic(member) === wantsStatic));
  if (wantsStatic) return inBody;
  return [
    ...inBody,
    ...namesOf(parameterProperties(type)),
    ...namesOf(mergedInterfaceMembers(type)),
    ...documentedFields(type),
  ];
}

function parameterProperties(type: ts.ClassLikeDeclaration): ts.ParameterDeclaration[] {
  return type.members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) => parameters)
    .filter((parameter) => ts.isParameterPropertyDeclaration(parameter, parameter.parent));
}

function mergedInterfaceMembers(type: ts.ClassLikeDeclaration): ts.TypeElement[] {
  const siblings: readonly ts.Node[] = (type.parent as Partial<ts.Block>).statements ?? [];
  return siblings
    .filter(ts.isInterfaceDeclaration)
    .filter(({ name }) => name.text === type.name?.text)
    .flatMap(({ members }) => members);
}

/** JSDoc declares a field as a bare `this.x;` in the constructor, under a doc comment. */
function documentedFields(type: ts.ClassLikeDeclaration): string[] {
  const statements = type.members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ body }) => body?.statements ?? [])
    .filter(ts.isExpressionStatement);
  return statements
    .filter((statement) => /\/\*\*[^]*@type\b/.test(statement.getFullText()))
    .flatMap(({ expression }) => fieldOf(expression) ?? []);
}

/** The classes of this file that the name after `extends` is declared as. */
function baseClassesOf(type: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
  const base = baseOf(type);
  const name = base && unwrap(base);
  if (!name || !ts.isIdentifier(name)) return [];
  const declarations = bindingOf(name)?.declarations ?? [];
  return declarations.map(({ parent }) => declaredValue(parent)).filter(ts.isClassLike);
}

function declaredValue(declaration: ts.Node): ts.Node {
  const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return initializer ? unwrap(initializer) : declaration;
}
