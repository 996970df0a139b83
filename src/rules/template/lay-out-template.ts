// Writes a template out for one site, keeping as much of the caller's own text as fits.
import ts from "typescript";
import { refuse } from "../../errors";
import { accessChainOf } from "../../syntax/precedence";
import type { Template } from "../../syntax/template/compile";
import { isCall, spanOf, walk } from "../../syntax/tree";
import type { Call } from "../../syntax/tree";
import { argumentsOf } from "./fill-placeholders";
import type { Filling } from "./fill-placeholders";
import { keptList, startOfList } from "./keep-arguments";
import { keepComments } from "./keep-comments";
import { chainOpeningOf, openingOf, openingSubstitution } from "./keep-opening";
import { dottedKey, inlinedItems, literalSpreadBy } from "./style/inline-literals";
import { lineSubstitutions } from "./style/keep-lines";
import { indentedText, punctuationSubstitutions } from "./style/match-file";
import { hasContent } from "./types";
import type { Part, Substitution, Use } from "./types";

/** `node` is the expression that the template replaces, and `changes` are made in its own text. */
export function layOut(
  template: Template,
  fillings: Filling[],
  use: Use,
  node: ts.Expression,
  changes: Substitution[] = [],
): Part[] {
  const { root } = template;
  const { invocation } = use;
  const isOptional = ts.isOptionalChain(node);
  const opening = openingOf(template, fillings, use);
  const chainOpening = isOptional && !opening ? chainOpeningOf(template, fillings, use) : undefined;
  const openingFilling = (opening ?? chainOpening)?.filling;
  if (isOptional && accessChainOf(root).at(-1) !== openingFilling?.placeholder.node) {
    refuse(
      "`?.` skips this use when there is no receiver, and the replacement would not; test for that first",
    );
  }

  const calls = callsIn(root);
  const typedCall = invocation?.typeArguments && callForTypeArguments(calls, fillings);
  const keepsCall = opening?.call !== undefined && (!typedCall || typedCall === opening.call);
  const isOptionalCall =
    invocation && ts.isCallExpression(invocation) && invocation.questionDotToken;
  if (isOptionalCall && !keepsCall) {
    refuse("`?.()` skips this call when the member is missing, and the replacement would not");
  }

  const substitutions: Substitution[] = [];
  if (opening) substitutions.push(openingSubstitution(opening, use, keepsCall));
  if (chainOpening) substitutions.push(chainOpening.substitution);
  // A call that is kept has its type arguments in it.
  if (typedCall && !keepsCall) substitutions.push(typeArgumentsSubstitution(typedCall, use));

  const done = new Set(openingFilling ? [openingFilling] : []);
  for (const call of calls) {
    const kept = keptList(call, fillings, use);
    if (!kept) continue;
    substitutions.push(...kept.substitutions);
    for (const filling of kept.passed) done.add(filling);
  }
  for (const filling of fillings) {
    if (done.has(filling)) continue;
    const inlined = literalSubstitutions(filling, fillings, substitutions);
    substitutions.push(...(inlined ?? [fillingSubstitution(filling, use, substitutions)]));
  }
  substitutions.push(...changes, ...punctuationSubstitutions(template, node.getSourceFile()));
  substitutions.push(...lineSubstitutions(root, use));
  return keepComments(substitute(root, substitutions, node), use, node);
}

/** Those that have an argument list, the outermost first. */
function callsIn(root: ts.Node): Call[] {
  const calls: Call[] = [];
  walk(root, (node) => {
    if (isCall(node) && node.arguments) calls.push(node);
  });
  return calls;
}

/** Type arguments go to the call that gets `{{arguments}}`, or else to the outermost. */
function callForTypeArguments(calls: Call[], fillings: Filling[]): Call {
  const list = fillings.find(({ placeholder }) => placeholder.path === "arguments");
  const call = calls.find((candidate) => candidate === list?.placeholder.node.parent) ?? calls[0];
  if (!call || call.typeArguments) {
    refuse("the replacement has no place for the call's type arguments");
  }
  return call;
}

/** Puts the use's `<...>` before the opening parenthesis of `call`. */
function typeArgumentsSubstitution(call: Call, use: Use): Substitution {
  const invocation = use.invocation as Call;
  const start = (invocation.typeArguments as ts.NodeArray<ts.TypeNode>).pos - 1;
  const written = argumentsOf(use);
  const end = written ? written.pos - 1 : invocation.end;
  const at = startOfList(call) - 1;
  return { start: at, end: at, parts: [{ start, end }] };
}

/** For a literal that merges with the template's text around it. */
function literalSubstitutions(
  filling: Filling,
  fillings: Filling[],
  earlier: Substitution[],
): Substitution[] | undefined {
  const dotted = dottedKey(filling, fillings, earlier);
  if (dotted) return [dotted];
  const spread = filling.placeholder.node.parent;
  const literal = literalSpreadBy(spread, fillings);
  if (!literal) return undefined;
  const items = inlinedItems(spread, literal);
  return items.length > 0 ? items : [emptyListSubstitution(spread, earlier)];
}

function fillingSubstitution(filling: Filling, use: Use, earlier: Substitution[]): Substitution {
  const { node } = filling.placeholder;
  const { start, end } = spanOf(node);
  const { text } = filling;
  if (text) {
    const copied = use.name.getSourceFile().text.slice(text.start, text.end);
    // The template's own space would be left at the end of a line.
    const startsWithLineEnd = /^[ \t]*\r?\n/.test(copied);
    return { start: startsWithLineEnd ? node.pos : start, end, parts: [text] };
  }
  const [value] = filling.values;
  if (value) return { start, end, parts: [{ value, place: node }] };
  if (filling.isList) return emptyListSubstitution(node, earlier);

  // A variable has no receiver: `{{receiver}}.sum` is just `sum`.
  const { name } = node.parent as ts.PropertyAccessExpression;
  return { start, end: name.getStart(), parts: [] };
}

/** An empty list takes a comma with it: the one after it, or else the one before. */
function emptyListSubstitution(placeholder: ts.Node, earlier: Substitution[]): Substitution {
  const { start, end } = spanOf(placeholder);
  const code = placeholder.getSourceFile().text;
  const commaAfter = /^\s*,\s*/.exec(code.slice(end));
  if (commaAfter) return { start, end: end + commaAfter[0].length, parts: [] };
  const commaBefore = /,\s*$/.exec(code.slice(0, start))?.index ?? start;
  const isTaken = earlier.some((other) => commaBefore < other.end && other.end <= start);
  return { start: isTaken ? start : commaBefore, end, parts: [] };
}

/** The template's text with the substitutions made, and its lines indented like the site's. */
function substitute(root: ts.Expression, substitutions: Substitution[], site: ts.Node): Part[] {
  const parts: Part[] = [];
  let at = root.getStart();
  for (const next of substitutions.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    parts.push(indentedText(root, at, next.start, site), ...next.parts);
    at = next.end;
  }
  parts.push(indentedText(root, at, root.end, site));
  return parts.filter(hasContent);
}
