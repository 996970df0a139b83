// A rename that only a tag proposes may behave differently, so it takes a run that would show that.
import type { Site } from "../../rules/template/types";
import type { Workspace } from "../workspace";
import type { Evidence } from "./evidence";

const SUGGESTED = "only its tag proposes this, and the replacement may behave differently";

const OBSTACLES = {
  "not-asked": "--suggestions makes it where types and tests agree",
  "not-tested": "it is made only when the tests run on it, which they did not",
  "not-run": "it is not made, because the site was not seen to run",
  "already-failing": "it is not made, because it ran only in what already fails",
  "counted-beside-failures": "it is not made, because it may have run only in what already fails",
  "not-rebuilt": "it is not made, because the command did not build it again",
};

type Obstacle = keyof typeof OBSTACLES;

/** Withholds each suggestion that has an obstacle, and tells whether there was one. */
export function withholdSuggestions(
  workspace: Workspace,
  obstacleOf: (site: Site) => Obstacle | undefined,
): boolean {
  let hasWithheld = false;
  for (const site of workspace.editable.filter(isSuggestion)) {
    const obstacle = obstacleOf(site);
    if (obstacle === undefined) continue;
    workspace.withhold(site, `${SUGGESTED}; ${OBSTACLES[obstacle]}`);
    hasWithheld = true;
  }
  return hasWithheld;
}

export function obstacleIn(evidence: Evidence | undefined): Obstacle | undefined {
  const hasPassed =
    evidence === "passing-test" || evidence === "passing-command" || evidence === "counted";
  return hasPassed ? undefined : (evidence ?? "not-tested");
}

function isSuggestion({ observations }: Site): boolean {
  return observations.some(({ entries }) => entries[0]?.source === "suggestion");
}
