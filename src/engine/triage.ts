// What can be said of a sighting without editing anything.
import { Refusal, errorCode, messageOf } from "../errors";
import { LIMITS } from "../limits";
import type { Entry, Finding, Sighting } from "../model";
import { dependencyName } from "../project/packages";

export const NOT_ON_A_USE = "the call here does not name it: it goes through a computed key, a variable or a wrapper; change the place that names it";

/** A sighting that stays as it is. Undefined when it was not deprecated. */
export function leftAlone({ api, entries: [entry], place }: Sighting, reason: string): Finding | undefined {
  return entry && { api, entry, place, status: "manual", reason };
}

export function inDependency(sighting: Sighting, root: string): Finding | undefined {
  const name = sighting.place && dependencyName(sighting.place.file, root);
  const finding = leftAlone({ ...sighting, entries: entriesMatching(sighting) }, `the caller is the package ${name}; update it, or tell its authors`);
  return finding && { ...finding, status: "dependency" };
}

/** The parser is loaded only when a query has to be answered. */
function entriesMatching(sighting: Sighting): Entry[] {
  if (sighting.entries[0]?.from === undefined) return sighting.entries;
  return (require("./dependency") as typeof import("./dependency")).entriesInDependency(sighting);
}

/** The reason that a failed step gives a person. Anything else is a bug, and is thrown on. */
export function obstacleOf(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (/^Maximum call stack/.test(messageOf(error))) return `the stack ran out: the code is nested deeper than the limit of ${LIMITS.nesting} levels, or the call is deep in a recursion`;
  if (errorCode(error) === undefined) throw error;
  return `the file cannot be read (${messageOf(error)})`;
}
