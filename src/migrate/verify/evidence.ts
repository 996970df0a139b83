// What the runs showed of each edit that was kept, and the last lines that say so.
import { addTo } from "../../lists";
import { counted } from "../../output/text/plural";
import { nameInRoot } from "../../project/project";
import type { Site } from "../../rules/template/types";
import { nameOf } from "./regressions";
import type { Baseline } from "./regressions";

export type Evidence =
  /** A test ran the site, and passes with and without the edit. */
  | "passing-test"
  /** The site ran in no test that we could follow, and the command passes with and without it. */
  | "passing-command"
  /** As that, but only execution counts show that the site ran, and they name no test. */
  | "counted"
  | "already-failing"
  /** Counts show that the site ran, perhaps only in what already fails. */
  | "counted-beside-failures"
  /** No wrapper saw the site, and the counts are zero or do not tell. */
  | "not-run"
  /** The command ran old build output in place of the edited file. */
  | "not-rebuilt";

export interface Outcome {
  evidence: ReadonlyMap<Site, Evidence>;
  staleBuilds: ReadonlyMap<Site, string>;
  /** As `path:line`. */
  placeOf: (site: Site) => string;
}

const MAX_NAMED = 5;

export function evidenceFor(site: Site, { reach, results, status }: Baseline): Evidence {
  if (!reach.hasRun(site)) return "not-run";
  if (reach.hasRunInPassingTest(site)) return "passing-test";
  if (status !== 0 || results.failures.length > 0) {
    return reach.wasSighted(site) ? "already-failing" : "counted-beside-failures";
  }
  return reach.wasSighted(site) || results.passed.length === 0 ? "passing-command" : "counted";
}

export function oldFailureNotices({ results: { failures }, root }: Baseline): string[] {
  if (failures.length === 0) return [];
  const names = failures.map(({ scope, outcome }) =>
    outcome === "broken" ? `${nameOf(scope, root)} (outside its tests)` : nameOf(scope, root),
  );
  return [`${counted(names.length, "failure")} before any edit, blamed on none: ${listed(names)}`];
}

export function evidenceNotices(
  { evidence, staleBuilds, placeOf }: Outcome,
  { results, status, root }: Baseline,
): string[] {
  const sitesByEvidence = new Map<Evidence, Site[]>();
  for (const [site, kind] of evidence) addTo(sitesByEvidence, kind, site);
  const notices: string[] = [];
  function say(kind: Evidence, notice: (edits: string, places: string) => string): void {
    const sites = sitesByEvidence.get(kind);
    if (sites) notices.push(notice(counted(sites.length, "edit"), listed(sites.map(placeOf))));
  }

  const runners = [...new Set(results.passed.map(({ runner }) => runner))].join(" and ");
  const tests = `${counted(results.passed.length, "test")} under ${runners}`;
  say(
    "passing-test",
    (edits) => `verified by tests: ${edits}; all that passed before still pass (${tests})`,
  );
  say("passing-command", (edits, places) =>
    results.passed.length === 0
      ? `verified by the command's exit status alone, since no test was seen: ${edits}`
      : `verified by the command's exit status alone: ${edits} that ran outside the tests (${places})`,
  );
  say(
    "counted",
    (edits, places) =>
      `verified by the command, which passes as before: ${edits} that ran, in which test is not known (${places})`,
  );
  say(
    "already-failing",
    (edits, places) =>
      `not verified by tests: ${edits} that ran only in what already fails, or outside the tests (${places})`,
  );
  say(
    "counted-beside-failures",
    (edits, places) =>
      `not verified by tests: ${edits} that ran, perhaps only in what already fails (${places})`,
  );
  say("not-run", (edits, places) => `not verified by tests: ${edits} not seen to run (${places})`);
  const builds = listed([...staleBuilds.values()].map((file) => nameInRoot(file, root) ?? file));
  say(
    "not-rebuilt",
    (edits) =>
      `${edits} not verified: the command ran ${builds} without building it again; build and test now, or undo and add the build to the command`,
  );
  if (status !== 0 && evidence.size > 0) {
    notices.push(
      "not verified: the command as a whole, which already failed; what it skips after a failure (a step behind &&, tests under --bail) never ran",
    );
  }
  return notices;
}

function listed(names: string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - MAX_NAMED;
  return distinct.slice(0, MAX_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
