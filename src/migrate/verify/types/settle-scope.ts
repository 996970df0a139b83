// Takes edits away until the others add no type error to a scope.
import type { Site } from "../../../rules/template/types";
import type { AddedError } from "./added-errors";
import { independentErrors, soleCauses, tippingEdits } from "./blame";
import type { Inquiry } from "./blame";
import type { ScopeChecker } from "./scope-checker";

/** Each edit that must go, with an error that it adds. */
export function guiltyEdits(checker: ScopeChecker, all: readonly Site[]): Map<Site, AddedError> {
  const affectedBy = (edit: Site): ReadonlySet<string> => checker.affectedBy(fileOf(edit));
  const guilty = new Map<Site, AddedError>();
  const triedForSoleCause = new Set<string>();
  let edits = all;
  let unsettled = unionOf(all.map(affectedBy));

  for (;;) {
    const inquiry = inquiryInto(checker, edits, checker.check(edits, unsettled));
    const { errors } = inquiry;
    if (errors.length === 0) return guilty;

    const independent = independentErrors(inquiry);
    const untried = errors.filter(({ key }) => !triedForSoleCause.has(key));
    let blamed = new Map<Site, AddedError>();
    if (independent.length < errors.length && untried.length > 0) {
      for (const { key } of untried) triedForSoleCause.add(key);
      blamed = soleCauses({ ...inquiry, errors: untried });
    }
    if (blamed.size === 0) blamed = tippingEdits({ ...inquiry, errors: independent });

    for (const [edit, error] of blamed) guilty.set(edit, error);
    edits = edits.filter((edit) => !guilty.has(edit));
    // An edit that is gone may also have been what made another one fit.
    const erring = new Set(errors.map(({ file }) => file));
    unsettled = unionOf([erring, ...[...blamed.keys()].map(affectedBy)]);
  }
}

/** As the compiler spells it, since the parser normalises a tree's name. */
export function fileOf({ use }: Site): string {
  return use.name.getSourceFile().fileName;
}

function inquiryInto(
  checker: ScopeChecker,
  edits: readonly Site[],
  errors: AddedError[],
): Inquiry<Site, AddedError> {
  const fileByEdit = new Map(edits.map((edit) => [edit, fileOf(edit)]));
  function suspectsOf({ file, isUnusedName }: AddedError): Site[] {
    const own = edits.filter((edit) => fileByEdit.get(edit) === file);
    if (isUnusedName && own.length > 0) return own;
    const imported = [...fileByEdit]
      .filter(([, edited]) => edited !== file && checker.affectedBy(edited).has(file))
      .map(([edit]) => edit);
    return [...imported, ...own];
  }
  return {
    edits,
    errors: errors.filter((error) => suspectsOf(error).length > 0),
    suspectsOf,
    check(tried, sought): Set<string> {
      const files = new Set(sought.map(({ file }) => file));
      return new Set(checker.check(tried, files).map(({ key }) => key));
    },
  };
}

function unionOf(sets: ReadonlySet<string>[]): Set<string> {
  return new Set([...new Set(sets)].flatMap((set) => [...set]));
}
