// Reads what an author passed as the replacement, and names what is wrong with it.
import vm from "node:vm";
import type { Call, Rewrite } from "../declare/types";
import { entryOfRule } from "../engine/rule-results";
import { TemplateError, messageOf } from "../errors";
import type { Entry } from "../model";
import { isRule } from "../rules/rule";
import {
  mainTemplate,
  memberNamedBy,
  replacePlaceholders,
  withReceiver,
} from "../syntax/template/placeholders";
import { parseQuery } from "../syntax/query/parse";

export interface DeclaredEntry {
  entry: Entry;
  when?: Rewrite["when"];
  compute?: Rewrite["compute"];
  /** The receiver's members that its templates name. */
  members: { read?: string; write?: string };
}

const TEXT_FIELDS = [
  "to",
  "replaceWith",
  "set",
  "older",
  "needsNode",
  "message",
  "since",
  "url",
] as const;
const FIELDS: readonly string[] = [...TEXT_FIELDS, "from", "when", "compute", "imports"];
const COMPUTED_FIELDS: readonly string[] = ["to", "replaceWith", "older", "message"];
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const VERSION = /^\d+(\.\d+){0,2}$/;
/** Can stand between quotes without escapes. */
const MODULE_NAME = /^[^"'\\\p{Cc}]+$/u;

/** Throws an error that names the field at fault. */
export function readEntries(replacement: unknown): DeclaredEntry[] {
  const list: unknown[] = Array.isArray(replacement) ? replacement : [replacement];
  if (list.length === 0) throw new TypeError("the list of rewrites is empty");
  return list.map((item, index) =>
    readEntry(typeof item === "string" ? { to: item } : item, index),
  );
}

function readEntry(item: unknown, index: number): DeclaredEntry {
  if (isRule(item)) return { entry: entryOfRule(item, index), members: {} };
  const { when, compute, from, ...texts } = checkedRewrite(item);
  checkImports(texts.imports);
  checkTemplates(texts);

  const query = from === undefined ? undefined : parseQuery(from);
  const entry = { ...texts, index, from: query, needsValues: (when ?? compute) && true };
  return { ...declaredEntryOf(entry, when), compute };
}

/** The entry as it is for one call. Throws when `compute` does, or gives something bad. */
export function computedEntry(declared: DeclaredEntry, call: Call): DeclaredEntry {
  if (!declared.compute) return declared;
  const fields: unknown = declared.compute(call);
  const isValid =
    typeof fields === "object" &&
    fields !== null &&
    Object.keys(fields).every((field) => COMPUTED_FIELDS.includes(field));
  if (!isValid) throw new TypeError(`it must give an object with ${COMPUTED_FIELDS.join(", ")}`);

  const { to, replaceWith, older, message = declared.entry.message } = checkedRewrite(fields);
  const hasTemplate = (to ?? replaceWith) !== undefined;
  const entry = { ...declared.entry, message, ...(hasTemplate && { to, replaceWith, older }) };
  checkTemplates({ to, replaceWith, older });
  return declaredEntryOf(entry);
}

/** For an entry that has been checked. */
export function declaredEntryOf(entry: Entry, when?: Rewrite["when"]): DeclaredEntry {
  const read = memberNamedBy(mainTemplate(entry) ?? "");
  const write = entry.set === undefined ? read : memberNamedBy(withReceiver(entry.set));
  return { when, members: { read, write }, entry };
}

/** Checks the names of the fields, and the types of the simple ones. */
function checkedRewrite(item: unknown): Rewrite {
  if (typeof item !== "object" || item === null) {
    const given = item === null ? "null" : typeof item;
    throw new TypeError(
      `the replacement must be a template, a rewrite, a rule or a list of them, not ${given}`,
    );
  }
  const unknown = Object.keys(item).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) {
    throw new TypeError(`"${unknown}" is not a field of a rewrite; there are ${FIELDS.join(", ")}`);
  }

  const { when, compute, from, ...texts } = item as Rewrite;
  for (const field of TEXT_FIELDS) {
    if (texts[field] !== undefined && typeof texts[field] !== "string") {
      throw new TypeError(`"${field}" must be a string, not ${typeof texts[field]}`);
    }
  }
  for (const [field, value] of Object.entries({ when, compute })) {
    if (value !== undefined && typeof value !== "function") {
      throw new TypeError(`"${field}" must be a function, not ${typeof value}`);
    }
  }
  if (texts.needsNode !== undefined && !VERSION.test(texts.needsNode)) {
    throw new TypeError(`"needsNode" must be a version such as "14.14", not "${texts.needsNode}"`);
  }
  if (texts.to !== undefined && texts.replaceWith !== undefined) {
    throw new TypeError('give "to" or "replaceWith", not both');
  }
  return { ...texts, when, compute, from };
}

function checkTemplates(texts: Rewrite): void {
  checkTemplate(texts.replaceWith ?? texts.to, mainTemplate(texts));
  checkTemplate(texts.set, texts.set && withReceiver(texts.set));
  checkOlder(texts);
}

/** What a run shows of the receiver is about the main template's member, and must hold for both. */
function checkOlder({ to, replaceWith, older }: Rewrite): void {
  if (older === undefined) return;
  const main = mainTemplate({ to, replaceWith });
  if (main === undefined) throw new TypeError('"older" needs a "to" or "replaceWith" beside it');
  const whole = replaceWith === undefined ? withReceiver(older) : older;
  checkTemplate(older, whole);
  const member = memberNamedBy(whole);
  if (member !== undefined && member !== memberNamedBy(main)) {
    throw new TypeError(`"older" must use the same member as the other template, not "${member}"`);
  }
}

function checkImports(imports: unknown): void {
  if (imports === undefined) return;
  const isRecord = typeof imports === "object" && imports !== null && !Array.isArray(imports);
  if (!isRecord || !Object.entries(imports).every(isNamedImport)) {
    throw new TypeError('"imports" must map names to modules, such as { join: "node:path" }');
  }
}

function isNamedImport([name, module]: [string, unknown]): boolean {
  return IDENTIFIER.test(name) && typeof module === "string" && MODULE_NAME.test(module);
}

/** `whole` is the template with the receiver that a `to` or `set` leaves out. */
function checkTemplate(written: string | undefined, whole: string | undefined): void {
  if (written === undefined) return;
  // Checks the placeholders and limits on the text that the author wrote.
  replacePlaceholders(written);
  const { code } = replacePlaceholders(whole ?? written);
  try {
    // Compiled, never run: the engine checks the syntax for us before the parser is loaded.
    new vm.Script(`(async function* () { (${code}\n); [${code}\n]; })`);
  } catch (error) {
    throw new TemplateError(
      `the template \`${written}\` does not parse as an expression: ${messageOf(error)}`,
    );
  }
}
