// Tells the edits that cannot change a type in another file, whose importers then need no check.
import ts from "typescript";
import { isTypeScript } from "../../../syntax/parse";
import { resultsOf } from "../../../syntax/results";
import type { Span } from "../../../syntax/text/edits";
import { invocationOf, nodesAt } from "../../../syntax/tree";

/** `spans` are all that changes in the tree's text. */
export function changesOnlyLocalTypes(tree: ts.SourceFile, spans: readonly Span[]): boolean {
  // In JavaScript, an assignment within any function may declare a member or an export.
  if (!isTypeScript(tree.fileName)) return false;
  return spans.every((span) => nodesAt(tree, span.start).some((node) => hidesTypesOf(span, node)));
}

/** Whether the node is a function with the span in its body, from which no type is inferred. */
function hidesTypesOf({ start, end }: Span, node: ts.Node): boolean {
  // A constructor's assignments give their types to members that have none.
  if (!ts.isFunctionLike(node) || ts.isConstructorDeclaration(node)) return false;
  // The compiler follows assignments through a function that is called where it stands.
  if (invocationOf(node)) return false;
  const fn = node as ts.FunctionLikeDeclaration;
  if (!fn.body || start < fn.body.pos || end > fn.body.end) return false;
  return fn.type !== undefined || (!fn.asteriskToken && resultsOf(fn).length === 0);
}
