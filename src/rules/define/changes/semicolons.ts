// Keeps new statements from running into their neighbours in code without semicolons.
import type ts from "typescript";
import { endsOpen, joinsPreviousLine } from "../../../syntax/semicolons";
import { unrenderedText } from "../../template/parts";
import type { Part } from "../../template/types";

export function withProtectiveSemicolons(
  parts: Part[],
  previous: ts.Node | undefined,
  next: ts.Node | undefined,
  text: string,
): Part[] {
  const code = unrenderedText(parts, text).trimEnd();
  const opening =
    previous && joinsPreviousLine(code) && endsOpen(previous as ts.Statement) ? [";"] : [];
  const closing = next && joinsPreviousLine(next.getText()) && !code.endsWith(";") ? [";"] : [];
  return [...opening, ...parts, ...closing];
}
