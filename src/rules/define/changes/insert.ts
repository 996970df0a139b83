import type ts from "typescript";
import { needsSemicolonBefore } from "../../../syntax/semicolons";
import { unrenderedText } from "../../template/parts";
import { describe } from "../arguments";
import type { Change, ChangeRequest } from "./change";
import { fillTemplate } from "../templates/fill-template";
import { newLineAt } from "../templates/indentation";
import { isValue, targetAt, targetOf } from "../nodes/paths";
import type { InsertOptions } from "../types";

/** Adds text right at the beginning or the end of a node, or of one of its children. */
export function insertAt(node: ts.Node, template: string, options: InsertOptions): ChangeRequest {
  const { at = "end", to } = options;
  if (at !== "beginning" && at !== "end") {
    throw new TypeError(`insert() takes "beginning" or "end" for \`at\`, not ${describe(at)}`);
  }
  const file = node.getSourceFile();
  const { start, end, owner, isWhole } = to === undefined ? targetOf(node) : targetAt(node, [to]);
  const { parts } = fillTemplate(template, node, {
    grammar: "expression",
    newLine: newLineAt(file, start),
  });
  const separator = separatorOf(options);
  const span = { start, end };
  if (start === end) {
    const newItem = { isLeading: at === "beginning", separator, closing: "" };
    return { kind: "insert", ...span, owner, parts, newItem };
  }
  if (at === "end") return { kind: "suffix", ...span, owner, parts: [span, separator, ...parts] };

  const needsSemicolon =
    isWhole && isValue(owner) && needsSemicolonBefore(unrenderedText(parts, file.text), owner);
  const opening = needsSemicolon ? [";"] : [];
  return { kind: "prefix", ...span, owner, parts: [...opening, ...parts, separator, span] };
}

function separatorOf({ andComma, andSpace }: InsertOptions): string {
  if (andComma) return ", ";
  return andSpace ? " " : "";
}

/** Orders and separates the items that are put in one empty list. */
export function withSeparators(changes: readonly Change[]): Change[] {
  const added = changes.filter(({ newItem }) => newItem).sort(compareNewItems);
  const separated = added.map((change, index) => {
    const isLast = added[index + 1]?.start !== change.start;
    const ending = isLast ? change.newItem?.closing : change.newItem?.separator;
    return { ...change, parts: [...change.parts, ending ?? ""] };
  });
  return [...changes.filter(({ newItem }) => !newItem), ...separated];
}

function compareNewItems(a: Change, b: Change): number {
  return a.start - b.start || Number(b.newItem?.isLeading) - Number(a.newItem?.isLeading);
}
