// Reads an edit's parts before they are composed with other edits.
import type { Span } from "../../syntax/text/edits";
import { spanOf } from "../../syntax/tree";
import { isSlot } from "./types";
import type { Part } from "./types";

/** The stretches of the file that parts copy. */
export function copiedSpans(parts: readonly Part[]): Span[] {
  return parts
    .filter((part) => typeof part !== "string")
    .map((part) => (isSlot(part) ? spanOf(part.value) : part));
}

/** The parts as they read without nested changes or added parentheses. */
export function unrenderedText(parts: readonly Part[], text: string): string {
  return parts.map((part) => textOfPart(part, text)).join("");
}

function textOfPart(part: Part, text: string): string {
  if (typeof part === "string") return part;
  if (!isSlot(part)) return text.slice(part.start, part.end);
  const { before = [], value, after = [] } = part;
  return unrenderedText([...before, spanOf(value), ...after], text);
}
