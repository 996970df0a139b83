// Drafts the edit of one site, running each check on the way. The first to fail gives the reason.
import ts from "typescript";
import { refuse } from "../../errors";
import { LIMITS } from "../../limits";
import type { Entry } from "../../model";
import { TOO_DEEP } from "../../syntax/bounded-parse";
import { isReference } from "../../syntax/scope/bindings";
import type { Template } from "../../syntax/template/compile";
import { mainTemplate } from "../../syntax/template/placeholders";
import { hasRestSibling, spanOf } from "../../syntax/tree";
import { checkAwaitAndYield } from "./checks/await-and-yield";
import { checkNotFallback } from "./checks/fallback";
import { checkInferred } from "./checks/inferred";
import { checkDirectCall, checkInstanceTests, checkReceiver } from "./checks/receiver";
import { checkBranchesStayDifferent } from "./checks/same-branches";
import { needsOfMember, needsOfNames } from "./checks/variables";
import type { Replacement } from "./choose-template";
import { droppedVariables } from "./dropped-variables";
import { fillPlaceholders } from "./fill-placeholders";
import { layOut } from "./lay-out-template";
import { liftsToKeepOrder } from "./lift/choose-arguments";
import type { SelectedEntry } from "./select-entry";
import { needForEngines, replacementForEngines } from "./style/fit-engines";
import { foldNegation } from "./style/fold-negation";
import type { Draft, Modules, Part, Use } from "./types";

/** `selected` has one item or more, which all stand for the same entry. */
export function draftEdit(use: Use, selected: SelectedEntry[], modules: Modules): Draft {
  const draft = draftOfSite(use, selected, modules);
  checkBranchesStayDifferent(use, draft);
  return draft;
}

function draftOfSite(use: Use, selected: SelectedEntry[], modules: Modules): Draft {
  const { entry, observation } = selected[0] as SelectedEntry;
  const { api, access } = observation;
  checkDepth(use.reference);
  checkInferred(use, entry);
  // A `compute` that failed has left no template, and that is the reason to give.
  if (entry.obstacle && entry.needsValues && !mainTemplate(entry)) refuse(entry.obstacle);
  const replacement = replacementForEngines(use, entry, modules);
  checkNotFallback(use, replacement, entry);
  const members = membersNamedBy(replacement, use);
  const [member] = members;
  if (member === use.key) checkNotEndless(replacement, use, entry);
  for (const each of selected) {
    if (each.entry.obstacle) refuse(each.entry.obstacle);
    checkDirectCall(use, each.observation);
    if (member !== undefined) checkReceiver(use, member, each.entry, each.observation, modules);
  }

  // Where the old name is a variable, the members that replace it are variables too.
  const oldVariable = isReference(use.reference) ? use.reference : undefined;
  const variables = oldVariable ? members : [];
  const needs = variables.flatMap((name) => needsOfMember(name, use, entry, api, modules));

  if (replacement.kind === "rename") {
    if (access === "construct") checkInstanceTests(use, entry);
    return {
      ...spanOf(use.name),
      parts: renamedParts(use, replacement.keys),
      needs,
      mentions: variables,
      releases: oldVariable && [oldVariable],
    };
  }

  const { template, node } = replacement;
  const fillings = fillPlaceholders(template, use, node);
  const lifts = liftsToKeepOrder(template, fillings, use, node, modules);
  checkAwaitAndYield(template, node);
  const folding = foldNegation(template.root, node);
  const replaced = folding?.node ?? node;
  const parts = layOut(template, fillings, use, node, folding?.substitutions);
  const imports = needsOfNames(template.freeNames, use, entry, api);
  return {
    ...spanOf(replaced),
    node: replaced,
    parts,
    needs: [...needs, ...imports.map((need) => needForEngines(need, use, modules))],
    mentions: [...variables, ...template.freeNames],
    releases: droppedVariables(use, node, fillings),
    lifts,
  };
}

function checkDepth(reference: ts.Node): void {
  let depth = 0;
  for (let node: ts.Node | undefined = reference; node; node = node.parent) depth++;
  if (depth > LIMITS.nesting) refuse(TOO_DEEP);
}

/** For a replacement that names the deprecated member again. */
function checkNotEndless(replacement: Replacement, use: Use, entry: Entry): void {
  const selectsAll = entry.index === 0 && !entry.needsValues && entry.from === undefined;
  if (!selectsAll || replacement.kind === "rename" || keepsPositions(replacement.template)) return;
  refuse(
    `the replacement is \`${use.key}\` itself, so every run would edit it again; the rule needs \`when\` or \`from\``,
  );
}

/** Each argument that it takes stays where it was, so applying it twice gives nothing new. */
function keepsPositions({ root, placeholders }: Template): boolean {
  const places: readonly ts.Node[] = ts.isCallExpression(root) ? root.arguments : [];
  return placeholders.every(({ node, path }) => {
    if (path === "receiver") return node.parent.parent === root;
    return path === `arguments.${places.indexOf(node)}`;
  });
}

/** The receiver's members that the replacement uses. Refuses a `{{receiver}}` that has no value. */
function membersNamedBy(replacement: Replacement, { receiver }: Use): string[] {
  if (replacement.kind === "rename") return replacement.keys.slice(0, 1);
  const members: string[] = [];
  for (const { node, path } of replacement.template.placeholders) {
    if (path !== "receiver") continue;
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent) && parent.expression === node) {
      members.push(parent.name.text);
    } else if (!receiver) {
      refuse("the template uses {{receiver}}, and this call has none");
    } else if (receiver.kind === ts.SyntaxKind.SuperKeyword) {
      refuse("the template uses {{receiver}} as a value, which `super` is not");
    }
  }
  return members;
}

/** What takes the place of the name's token. */
function renamedParts({ name, reference }: Use, keys: string[]): Part[] {
  const quoteMark = ts.isStringLiteralLike(name) ? name.getText().charAt(0) : "";
  const quoted = (key: string): string => quoteMark + key + quoteMark;
  const dotted = keys.join(".");
  if (ts.isExpression(reference)) {
    if (ts.isShorthandPropertyAssignment(reference.parent)) return [spanOf(name), `: ${dotted}`];
    return [quoteMark ? keys.map(quoted).join("][") : dotted];
  }

  if (keys.length > 1) {
    refuse("the property is destructured here, where only a single name fits; read it with a dot");
  }
  if (hasRestSibling(reference)) {
    refuse("it is destructured beside a rest element, whose contents would change");
  }
  const isShorthand =
    ts.isShorthandPropertyAssignment(reference) ||
    (ts.isBindingElement(reference) && !reference.propertyName);
  return isShorthand ? [`${dotted}: `, spanOf(name)] : [quoted(dotted)];
}
