// Lines as the language counts them, which is how stack frames do.
import { firstIndex } from "./search";

export function lineStarts(text: string): number[] {
  const starts = [0];
  for (const match of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) starts.push(match.index + match[0].length);
  return starts;
}

export function breaksLine(text: string): boolean {
  return /[\n\r\u2028\u2029]/.test(text);
}

/** Undefined when the text has no such position. Both count from 1. */
export function offsetAt(starts: readonly number[], line: number, column: number): number | undefined {
  const start = starts[line - 1];
  return start !== undefined && column > 0 && start + column - 1 < (starts[line] ?? Infinity) ? start + column - 1 : undefined;
}

export function positionAt(starts: readonly number[], offset: number): { line: number; column: number } {
  const line = firstIndex(starts, (start) => start > offset);
  return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
}

/** The line end that the file uses around an offset. */
export function lineEndNear(text: string, offset: number): string {
  const next = text.indexOf("\n", offset);
  const at = next < 0 ? text.lastIndexOf("\n") : next;
  if (at < 0) return text.includes("\r") ? "\r" : "\n";
  return text[at - 1] === "\r" ? "\r\n" : "\n";
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(startOfLine(text, offset), offset))?.[0] ?? "";
}
