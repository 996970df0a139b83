// Finds the reads of a file, or of code given to eval, and guards them.
import ts from "typescript";
import { hasIgnoreComment } from "../../syntax/comments";
import { applyEdits } from "../../syntax/text/edits";
import { isTypeScript, parse, syntaxErrorIn } from "../../syntax/parse";
import { bindingOf } from "../../syntax/scope/bindings";
import { thisOwnerOf } from "../../syntax/scope/this-owner";
import { isMemberAccess, pathOf, unwrap, walk, writerOf } from "../../syntax/tree";
import type { MemberAccess } from "../../syntax/tree";
import type { RuleEdit, RuleInput } from "../rule";
import { calledName, orPassOn, whenPresent } from "../support/presence";
import { destructuredFields } from "./destructuring";
import { updateGuard } from "./earlier-guards";
import { editsOf } from "./edits";
import type { Guard, GuardAtSite } from "./edits";
import { announceFields } from "./exported-fields";
import { guardDestructured, guardOf, isGuarded, literal } from "./guards";
import { guardPlainCall, suitsReflect } from "./method-calls";
import { HELPERS, SUPPORT_PREFIX } from "./names";
import { isRead } from "./probes";
import { declaredFor, fieldOf, isThis } from "./receiver";
import { supportFor } from "./support";

/** The fields that need no guard; undefined where `this` is not guarded at all. */
type Declared = ReadonlySet<string> | undefined;
type Unchecked = (node: ts.Node, reason: string) => void;

interface Settings {
  atTopLevel: Declared;
  unchecked: Unchecked;
  /** Whether method calls go through `Reflect.apply`. */
  usesReflect: boolean;
}

export function guardFile(input: RuleInput): RuleEdit[] {
  const unchecked: Unchecked = (node, reason) => input.note(node.getStart(), "unchecked", reason);
  const guards = guardTree(input.tree, {
    atTopLevel: undefined,
    unchecked,
    usesReflect: suitsReflect(input),
  });
  return [...guards, ...supportFor(guards, input)];
}

/**
 * Direct eval sees the helpers of the file around it. Code that does not parse is left for eval to
 * reject.
 */
export function guardEvalCode(code: string, declared: Declared): string {
  const tree = parse("eval.js", code);
  if (syntaxErrorIn(tree) !== undefined) return code;
  const guards = guardTree(tree, {
    atTopLevel: declared,
    unchecked: () => undefined,
    usesReflect: false,
  });
  return applyEdits(code, guards);
}

function guardTree(tree: ts.SourceFile, settings: Settings): RuleEdit[] {
  const { atTopLevel, unchecked, usesReflect } = settings;
  const guards: GuardAtSite[] = [];
  function add(at: ts.Node, guard: Guard | undefined): void {
    if (guard && !isIgnored(at)) guards.push({ ...guard, site: at.getStart() });
  }
  function declaredAt(node: ts.Node): Declared {
    const owner = thisOwnerOf(node);
    return owner ? declaredFor(owner) : atTopLevel;
  }

  walk(tree, (node) => {
    if (isSupportCode(node) || whenPresent(node)) return false;
    const updated = updateGuard(node, usesReflect);
    add(node, updated);
    if (updated) return false;
    if (isJestFactory(node)) {
      unchecked(node, "a jest.mock() factory may not use the file's functions");
      return false;
    }
    if (isMemberAccess(node) && isThis(node.expression)) {
      add(node, guardAccess(node, declaredAt(node), settings));
    }
    if (isDirectEval(node)) add(node, guardEval(node, declaredAt(node), unchecked));
    if (ts.isClassDeclaration(node) && isTypeScript(tree.fileName)) {
      // Subclasses rely on this, so no comment takes it out.
      const block = announceFields(node);
      if (block) guards.push({ node, inside: [block], site: node.getStart() });
    }
    for (const { element, field } of destructuredFields(node)) {
      const declared = declaredAt(node);
      if (declared && !declared.has(field)) add(element, guardDestructured(element, field));
    }
    return true;
  });
  return editsOf(guards);
}

/** The comment may stand above the read, or above the nearest statement or member around it. */
function isIgnored(read: ts.Node): boolean {
  const holder = ts.findAncestor(read, (node) => ts.isStatement(node) || ts.isClassElement(node));
  const name = ts.isPropertyAccessExpression(read) ? read.name : read;
  const places = [read, name, holder ?? read];
  // A function's comment may be further up, above its JSDoc, although the read is on its first line.
  const fn = ts.findAncestor(read, ts.isFunctionLike);
  if (fn && lineOf(fn.name ?? fn) === lineOf(read)) places.push(fn);
  return places.some(hasIgnoreComment);
}

function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line;
}

function guardAccess(
  access: MemberAccess,
  declared: Declared,
  { unchecked, usesReflect }: Settings,
): Guard | undefined {
  const field = fieldOf(access);
  if (!declared) return undefined;
  if (field === undefined) {
    const isComputedRead = ts.isElementAccessExpression(access) && !writerOf(access);
    if (isComputedRead) unchecked(access, "the key is computed, so the read may be a look-up");
    return undefined;
  }
  if (declared.has(field) || isGuarded(access, field) || !isRead(access, field)) return undefined;
  const plainCall = usesReflect ? guardPlainCall(access, field) : undefined;
  if (plainCall) return plainCall;
  if (!isJsxTag(access)) return guardOf(access, field);
  if (!ts.isJsxClosingElement(access.parent)) unchecked(access, "a JSX tag cannot hold a check");
  return undefined;
}

function guardEval(
  call: ts.CallExpression,
  declared: Declared,
  unchecked: Unchecked,
): Guard | undefined {
  const [argument] = call.arguments;
  if (!argument || ts.isSpreadElement(argument)) return undefined;
  const node = unwrap(argument);
  if (ts.isCallExpression(node) && calledName(node) === HELPERS.evalCode) return undefined;
  if (!ts.isStringLiteralLike(node)) {
    unchecked(node, "computed code is checked only under deprewriter/register");
    return {
      node: argument,
      before: `${orPassOn(HELPERS.evalCode, call.getSourceFile())}(`,
      after: `, ${literal(declared ? [...declared] : null)})`,
    };
  }
  const code = guardEvalCode(node.text, declared);
  if (code === node.text) return undefined;
  // The new literal takes one line, and the code after it must stay on its own.
  const lineBreaks = node.getText().replace(/[^\n\r\u2028\u2029]/g, "");
  const inside = { start: node.getStart(), end: node.end, text: literal(code) + lineBreaks };
  return { node, inside: [inside] };
}

function isDirectEval(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || node.questionDotToken) return false;
  const callee = unwrap(node.expression);
  return ts.isIdentifier(callee) && callee.text === "eval" && !bindingOf(callee);
}

function isSupportCode(node: ts.Node): boolean {
  const isDeclaration =
    ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node) || ts.isClassDeclaration(node);
  const name = isDeclaration ? node.name : undefined;
  return name !== undefined && ts.isIdentifier(name) && name.text.startsWith(SUPPORT_PREFIX);
}

function isJestFactory(node: ts.Node): boolean {
  if (!ts.isFunctionLike(node) || !ts.isCallExpression(node.parent)) return false;
  const path = pathOf(node.parent.expression);
  return path?.keys.join() === "mock" && path.root.getText() === "jest";
}

function isJsxTag(access: ts.Node): boolean {
  let node = access;
  while (ts.isPropertyAccessExpression(node.parent)) node = node.parent;
  return ts.isJsxOpeningLikeElement(node.parent) || ts.isJsxClosingElement(node.parent);
}
