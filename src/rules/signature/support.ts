// Gives a file the functions that its checks call.
import type ts from "typescript";
import type { RuleEdit, RuleInput } from "../rule";
import { blockText, findBlocks, writeBlock } from "../support/block";
import { areShared, helperNamesIn, helpersFor } from "../support/helper-text";
import { inBothLanguages } from "./code";
import { codeHash } from "./code-hash";
import { HELPER_TEXTS } from "./helpers.generated";
import { HELPERS, PREFIX } from "./names";

const HEADING = "// Added by deprewriter's signature rule: annotations are checked at run time.";
const SUFFIX_LENGTH = 7;

/**
 * Writes the `generated` functions, and the helpers that they and the `checks` call, in place of
 * any that the file has.
 */
export function supportFor(
  generated: readonly string[],
  checks: readonly RuleEdit[],
  input: RuleInput,
): RuleEdit[] {
  const called = [...generated, ...checks.map(({ text }) => text)].flatMap(helperNamesIn);
  // `rethrow` must know this file's errors from those of a function of the same name in another.
  const usesShared =
    !called.includes(HELPERS.rethrow) && areShared(HELPER_TEXTS, input.sharedHelpers);
  const helpers = usesShared ? [] : helpersFor(called, HELPER_TEXTS);
  const block = blockText(HEADING, [...generated.map(inBothLanguages), ...helpers], input.tree);
  return writeBlock(block, findBlocks(input.tree, { heading: HEADING, ownsName }), input);
}

/** Scripts share one scope, in which another file's `Options` may be another type. */
export function suffixFor(
  generated: readonly string[],
  file: ts.SourceFile,
  isModule: boolean,
): string {
  if (isModule || /\.[cm][jt]s$/.test(file.fileName)) return "";
  return `_${codeHash(generated.join("")).slice(-SUFFIX_LENGTH)}`;
}

function ownsName(name: string): boolean {
  return [PREFIX.check, PREFIX.predicate, PREFIX.helper].some((prefix) => name.startsWith(prefix));
}
