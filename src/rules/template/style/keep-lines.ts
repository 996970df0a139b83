// Where arguments that each had a line become an object's properties, those get a line each too.
import ts from "typescript";
import { breaksLine, indentAt, lineEndNear } from "../../../syntax/text/lines";
import { isCall } from "../../../syntax/tree";
import { argumentsOf } from "../fill-placeholders";
import type { Substitution, Use } from "../types";

/** Without comments, which `keepComments` gives lines of its own. */
const ONLY_LINE_BREAK = /^[ \t]*\r?\n\s*$/;

/** `root` is the template's. */
export function lineSubstitutions(root: ts.Expression, use: Use): Substitution[] {
  const literal = onlyArgumentOf(root);
  const written = argumentsOf(use);
  if (!literal || !written?.[0] || !use.invocation) return [];
  const { text } = use.name.getSourceFile();
  const closing = use.invocation.end - 1;
  const gaps = written.map((argument) => text.slice(argument.pos, argument.getStart()));
  gaps.push(text.slice(written.end, closing));
  if (!gaps.every((gap) => ONLY_LINE_BREAK.test(gap))) return [];

  const lineAt = (offset: number): string =>
    lineEndNear(text, written.pos) + indentAt(text, offset);
  const beforeProperty = lineAt(written[0].getStart());
  const afterLast = (written.hasTrailingComma ? "," : "") + lineAt(closing);
  const { properties } = literal;
  return [
    ...properties.map((each) => ({
      start: each.pos,
      end: each.getStart(),
      parts: [beforeProperty],
    })),
    { start: properties.end, end: literal.end - 1, parts: [afterLast] },
  ];
}

/** The literal of a call such as `send({ to: …, subject: … })`, if its author left it on one line. */
function onlyArgumentOf(root: ts.Expression): ts.ObjectLiteralExpression | undefined {
  const [literal, other] = (isCall(root) && root.arguments) || [];
  if (!literal || other || !ts.isObjectLiteralExpression(literal)) return undefined;
  const { properties } = literal;
  const isPlain =
    properties.length > 0 &&
    properties.every(ts.isPropertyAssignment) &&
    !properties.hasTrailingComma;
  const hasOwnLayout = breaksLine(literal.getText()) || literal.getText().includes("/*");
  return isPlain && !hasOwnLayout ? literal : undefined;
}
