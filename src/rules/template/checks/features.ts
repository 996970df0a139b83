// The members and globals that a replacement needs, and that a program may test for.
import ts from "typescript";
import type { Entry } from "../../../model";
import {
  constantDeclaration,
  constantValueOf,
  keyOfElement,
  modulePathOf,
} from "../../../syntax/modules/module-paths";
import { bindingOf } from "../../../syntax/scope/bindings";
import { placeholderAt } from "../../../syntax/template/compile";
import type { Template } from "../../../syntax/template/compile";
import {
  invocationOf,
  isMemberAccess,
  nameToken,
  pathOf,
  some,
  unwrap,
  walk,
} from "../../../syntax/tree";
import type { Replacement } from "../choose-template";
import type { Use } from "../types";

export interface Feature {
  /** Undefined for any member of the holder. */
  name?: string;
  /** The path of the object that has it, such as `this.cart`. Undefined for a variable. */
  holder?: string;
}

export function featuresOf(use: Use, replacement: Replacement, entry: Entry): Feature[] {
  const receiver = use.receiver && pathText(use.receiver);
  const features =
    replacement.kind === "rename"
      ? replacement.keys.map((name, at, keys) => ({
          name,
          holder: at === 0 ? receiver : [receiver, ...keys.slice(0, at)].join("."),
        }))
      : featuresOfTemplate(replacement.template, use, receiver);
  const imported = Object.keys(entry.imports ?? {}).map((name): Feature => ({ name }));
  return [...features, ...imported].filter(
    ({ name, holder }) => name !== use.key || holder !== receiver,
  );
}

/** The deprecated member itself. */
export function oldFeatureOf({ key, receiver }: Use): Feature {
  return { name: key, holder: receiver && pathText(receiver) };
}

function featuresOfTemplate(template: Template, use: Use, receiver: string | undefined): Feature[] {
  const features: Feature[] = template.freeNames.map((name) => ({ name }));
  walk(template.root, (node) => {
    if (!ts.isPropertyAccessExpression(node)) return;
    const name = node.name.text;
    const path = placeholderAt(template, node.expression)?.path;
    if (path === undefined) {
      features.push({ name, holder: pathText(node.expression) });
    } else if (path === "receiver") {
      features.push({ name, holder: receiver });
    } else if (path === "expression" && ts.isExpression(use.reference)) {
      // A test for `Buffer.alloc` also stands for `Buffer.from`, which came with it.
      features.push({ holder: pathText(use.reference) });
    }
  });
  return features;
}

/** Whether the node is a feature's member access, or a variable that stands for it. */
export function readsFeature(node: ts.Node, features: Feature[], onAnyHolder = false): boolean {
  if (isMemberAccess(node)) {
    const name = nameToken(node)?.text;
    return name !== undefined && isFeature(name, node.expression, features, onAnyHolder);
  }
  if (!ts.isIdentifier(node)) return false;
  if (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) return false;
  const declaration = constantDeclaration(bindingOf(node));
  if (declaration && ts.isBindingElement(declaration)) {
    const name = keyOfElement(declaration);
    const { initializer } = declaration.parent.parent;
    if (name && initializer && isFeature(name, initializer, features, onAnyHolder)) return true;
  }
  const imported = modulePathOf(node)?.keys.at(-1);
  return features.some(
    ({ name, holder }) =>
      name !== undefined && (name === imported || (name === node.text && holder === undefined)),
  );
}

/** `error.status` says nothing of `response.status`, but a prototype, literal or module speaks for all. */
export function isFeature(
  key: string,
  holder: ts.Expression,
  features: Feature[],
  onAnyHolder = false,
): boolean {
  return features.some((feature) => {
    if (feature.name === undefined) return feature.holder === pathText(holder);
    if (feature.name !== key) return false;
    return onAnyHolder || feature.holder === pathText(holder) || speaksForOthers(holder);
  });
}

/** Whether the block around a test calls that member of that object, which makes it a method. */
export function isCalledNearby(key: string, holder: ts.Expression): boolean {
  const isSameMember = (node: ts.Node): boolean =>
    isMemberAccess(node) &&
    nameToken(node)?.text === key &&
    pathText(node.expression) === pathText(holder);
  const block = ts.findAncestor(holder, ts.isBlock) ?? holder.getSourceFile();
  return some(block, (node) => isSameMember(node) && invocationOf(node) !== undefined);
}

function speaksForOthers(holder: ts.Expression): boolean {
  const value = constantValueOf(unwrap(holder)) ?? unwrap(holder);
  return (
    ts.isNewExpression(value) ||
    ts.isLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    modulePathOf(holder) !== undefined ||
    /(prototype|__proto__|^globalThis|^global|^window|^self)$|getPrototypeOf/.test(pathText(value))
  );
}

/** The same with and without casts, `?.` and a constant that only renames. */
function pathText(expression: ts.Expression): string {
  const value = constantValueOf(unwrap(expression));
  const path = (value && pathOf(value)) ?? pathOf(expression);
  return path ? [path.root.getText(), ...path.keys].join(".") : unwrap(expression).getText();
}
