// Finds a place in the new text for each comment that the template would leave behind.
import ts from "typescript";
import { refuse } from "../../errors";
import { commentsIn } from "../../syntax/comments";
import type { Comment } from "../../syntax/comments";
import type { Piece, Span } from "../../syntax/text/edits";
import { breaksLine, indentAt, lineEndNear } from "../../syntax/text/lines";
import { spanOf } from "../../syntax/tree";
import { operandsOf } from "./fill-placeholders";
import { copiedSpans } from "./parts";
import { isSlot } from "./types";
import type { Part, Slot, Use } from "./types";

/** The argument that a comment belongs to, and on which side of it the comment stands. */
interface Attachment {
  operand?: ts.Expression;
  side: "before" | "after";
}

export function keepComments(laidOut: Part[], use: Use, node: ts.Expression): Part[] {
  const file = node.getSourceFile();
  const operands = operandsOf(use, node);
  const kept = copiedSpans(laidOut);
  const gaps = gapsBetween([...kept, ...operands.map(spanOf)], spanOf(node));
  const loose = gaps.flatMap((gap) => commentsIn(file, gap));
  const values = operands.filter((operand) => operand !== use.receiver);
  return placeComments(laidOut, loose, values, node);
}

/** Puts each loose comment beside the one of `values` that it belongs to, else at the end. */
export function placeComments(
  laidOut: Part[],
  loose: Comment[],
  values: ts.Expression[],
  node: ts.Expression,
): Part[] {
  if (loose.length === 0) return laidOut;

  const file = node.getSourceFile();
  const newLine = lineEndNear(file.text, node.end) + indentAt(file.text, node.getStart());
  const parts = laidOut.map((part) => (isSlot(part) ? { ...part } : part));
  const unattached: Piece[] = [];
  let spansLines = false;
  for (const comment of loose) {
    const span = { start: comment.start, end: comment.end };
    const asLeading = [span, comment.isLine ? newLine : " "];
    const asTrailing = comment.isLine ? [" ", span, newLine] : [" ", span];
    const { operand, side } = attachmentOf(comment, values, file.text);
    const slot = parts.find((part): part is Slot => isSlot(part) && part.value === operand);
    const listAt = parts.findIndex((part) => isSpanFrom(part, operand));
    if (slot && side === "before") {
      slot.before = [...(slot.before ?? []), ...asLeading];
    } else if (slot) {
      slot.after = [...(slot.after ?? []), ...asTrailing];
    } else if (listAt >= 0 && side === "before") {
      parts.splice(listAt, 0, ...asLeading);
    } else {
      unattached.push(...asTrailing);
      spansLines ||= comment.isLine || breaksLine(file.text.slice(span.start, span.end));
    }
  }
  return withCommentsAtEnd(withCommasFirst(parts), unattached, spansLines, node);
}

/** Whether the part is copied text that begins with `operand`. */
function isSpanFrom(part: Part, operand: ts.Expression | undefined): boolean {
  return typeof part === "object" && !isSlot(part) && part.start === operand?.getStart();
}

function gapsBetween(covered: Span[], whole: Span): Span[] {
  const endOfWhole = { start: whole.end, end: whole.end };
  const sorted = [...covered, endOfWhole].sort((a, b) => a.start - b.start);
  const gaps: Span[] = [];
  let at = whole.start;
  for (const { start, end } of sorted) {
    if (start > at) gaps.push({ start: at, end: start });
    at = Math.max(at, end);
  }
  return gaps;
}

/**
 * A comment belongs to the argument before it when it comes before the comma or ends that
 * argument's line. Otherwise it belongs to the next.
 */
function attachmentOf(comment: Comment, values: ts.Expression[], text: string): Attachment {
  const previous = values.findLast(({ end }) => end <= comment.start);
  const next = values.find((value) => value.getStart() >= comment.end);
  if (previous) {
    const isBeforeComma = !next || comment.start < next.pos;
    const endsLine = comment.isLine && !text.slice(previous.end, comment.start).includes("\n");
    if (isBeforeComma || endsLine) return { operand: previous, side: "after" };
  }
  return { operand: next, side: "before" };
}

/** `a, // why` reads better than a comma on the next line. */
function withCommasFirst(parts: Part[]): Part[] {
  const result: Part[] = [];
  for (const part of parts) {
    const previous = result.at(-1);
    const isAfterLineComment = isSlot(previous) && typeof previous.after?.at(-1) === "string";
    if (isAfterLineComment && typeof part === "string" && part.startsWith(",")) {
      const { after = [] } = previous;
      const rest = part.slice(1).replace(/^ /, "");
      result.splice(-1, 1, { ...previous, after: undefined }, ",", ...after, rest);
    } else {
      result.push(part);
    }
  }
  return result;
}

/** Inside the closing bracket, if the new text ends in one. */
function withCommentsAtEnd(
  parts: Part[],
  comments: Piece[],
  spansLines: boolean,
  node: ts.Expression,
): Part[] {
  if (comments.length === 0) return parts;
  const last = parts.at(-1);
  if (typeof last === "string" && /[)\]]$/.test(last)) {
    return [...parts.slice(0, -1), last.slice(0, -1), ...comments, last.slice(-1)];
  }
  if (!spansLines) return [...parts, ...comments];
  if (ts.isOptionalChain(node)) {
    refuse("the replacement has no place for the comment inside the call; move it out");
  }
  return ["(", ...parts, ...comments, ")"];
}
