// Keeps edits to the syntax and the built-ins that the project's oldest Node has.
import ts from "typescript";
import { refuse } from "../../../errors";
import type { Entry } from "../../../model";
import { withoutNodePrefix } from "../../../syntax/modules/module-paths";
import {
  SYNTAX,
  allowsNodeBefore,
  allowsSyntax,
  syntaxIn,
  syntaxOf,
} from "../../../syntax/style/allowed-syntax";
import type { Syntax } from "../../../syntax/style/allowed-syntax";
import type { Template } from "../../../syntax/template/compile";
import { walk } from "../../../syntax/tree";
import { chooseReplacement } from "../choose-template";
import type { ExpressionReplacement, Replacement } from "../choose-template";
import { fillPlaceholders } from "../fill-placeholders";
import type { Modules, NeededName, Use } from "../types";
import { literalSpreadBy } from "./inline-literals";

/** The entry's replacement, or its older form where that one is too new. */
export function replacementForEngines(use: Use, entry: Entry, modules: Modules): Replacement {
  const replacement = chooseReplacement(use, entry, modules);
  const objection = objectionTo(replacement, use, entry, modules);
  if (objection === undefined) return replacement;
  // A write has a template of its own.
  if (entry.older === undefined || use.writer) refuse(objection);
  const field = entry.replaceWith === undefined ? "to" : "replaceWith";
  const older = { ...entry, [field]: entry.older, older: undefined, needsNode: undefined };
  return replacementForEngines(use, older, modules);
}

function objectionTo(
  replacement: Replacement,
  use: Use,
  { needsNode }: Entry,
  modules: Modules,
): string | undefined {
  if (needsNode !== undefined && allowsNodeBefore(needsNode, modules)) {
    return `the replacement needs Node ${needsNode}, and ${enginesAllow(modules)}; raise \`engines\` to have it made`;
  }
  const tooNew = replacement.kind === "rename" ? undefined : tooNewIn(replacement, use, modules);
  return tooNew && syntaxObjection(tooNew, modules);
}

function tooNewIn(
  { template, node }: ExpressionReplacement,
  use: Use,
  modules: Modules,
): Syntax | undefined {
  const isTooNew = (syntax: Syntax): boolean =>
    !allowsSyntax(syntax, node.getSourceFile(), modules);
  if (![...syntaxIn(template.root)].some(isTooNew)) return undefined;
  return writtenSyntax(template, use, node).find(isTooNew);
}

/** Without the spreads that give way to a literal's items. */
function writtenSyntax(template: Template, use: Use, replaced: ts.Expression): Syntax[] {
  const fillings = fillPlaceholders(template, use, replaced);
  const written: Syntax[] = [];
  walk(template.root, (node) => {
    const syntax = syntaxOf(node);
    if (syntax && !literalSpreadBy(node, fillings)) written.push(syntax);
  });
  return written;
}

/** An import that an edit needs, with `path` for `node:path` where Node may lack the prefix. */
export function needForEngines(need: NeededName, use: Use, modules: Modules): NeededName {
  const file = use.name.getSourceFile();
  if (need.beside) return need;
  // A new `require` is written as `const { name } = require(...)`.
  if (!ts.isExternalModule(file) && !allowsSyntax("destructuring", file, modules)) {
    refuse(syntaxObjection("destructuring", modules));
  }
  if (!need.module.startsWith("node:") || allowsSyntax("nodePrefix", file, modules)) return need;
  const module = withoutNodePrefix(need.module);
  if (!modules.isBuiltIn(module)) refuse(syntaxObjection("nodePrefix", modules));
  return { ...need, module };
}

function syntaxObjection(syntax: Syntax, modules: Modules): string {
  const { name, since } = SYNTAX[syntax];
  return `the replacement uses ${name}, which needs Node ${since}, and ${enginesAllow(modules)}; write it in older syntax, or raise \`engines\``;
}

function enginesAllow(modules: Modules): string {
  return `\`engines\` in package.json allows ${modules.oldestNode()}`;
}
