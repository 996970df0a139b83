// What a change would lose by the way: comments, and in code that is only run, line numbers.
import ts from "typescript";
import { commentsIn } from "../../../syntax/comments";
import type { Span } from "../../../syntax/text/edits";
import { lineEndNear, lineStarts } from "../../../syntax/text/lines";
import { placeComments } from "../../template/keep-comments";
import { unrenderedText } from "../../template/parts";
import { isSlot } from "../../template/types";
import type { Part } from "../../template/types";
import { contains } from "../changes/change";
import type { Change } from "../changes/change";
import { newLineAt } from "../templates/indentation";

/**
 * `kept` is all that the changes of this match copy, for a comment may move with a part that
 * another one takes.
 */
export function withComments(change: Change, kept: readonly Span[], file: ts.SourceFile): Part[] {
  const { parts, node, kind, owner } = change;
  if (kind !== "replace") return parts;
  const isKept = (comment: Span): boolean => kept.some((span) => contains(span, comment));
  const dropped = commentsIn(file, change).filter((comment) => !isKept(comment));
  if (dropped.length === 0) return parts;
  if (node) {
    const values = parts.filter(isSlot).map(({ value }) => value);
    values.sort((a, b) => a.pos - b.pos);
    return placeComments(parts, dropped, values, node);
  }

  const newLine = newLineAt(file, change.start);
  if (ts.isStatement(owner)) {
    const leading = dropped.flatMap(({ start, end, isLine }) => [
      { start, end },
      isLine ? newLine : " ",
    ]);
    return [...leading, ...parts];
  }
  const trailing = dropped.flatMap(({ start, end, isLine }) => [
    " ",
    { start, end },
    isLine ? newLine : "",
  ]);
  return [...parts, ...trailing];
}

/** Makes up for the line breaks that a change drops. */
export function withLineBreaks(
  { start, end, parts, node, kind, owner }: Change,
  { text }: ts.SourceFile,
): Part[] {
  const missing =
    lineStarts(text.slice(start, end)).length - lineStarts(unrenderedText(parts, text)).length;
  if (missing <= 0) return parts;
  const breaks = lineEndNear(text, start).repeat(missing);
  // Before one of these, a line break cannot end the statement.
  const at = parts.findIndex(
    (part, index) => isSlot(parts[index - 1]) && typeof part === "string" && /^[.,)\]]/.test(part),
  );
  if (at >= 0) return parts.toSpliced(at, 0, breaks);
  if (!node) return kind === "delete" || ts.isStatement(owner) ? [...parts, breaks] : parts;
  const last = parts.at(-1);
  if (typeof last === "string" && /[)\]}]$/.test(last)) {
    return [...parts.slice(0, -1), last.slice(0, -1) + breaks + last.slice(-1)];
  }
  return ts.isOptionalChain(node) ? parts : ["(", ...parts, breaks, ")"];
}
