// Writes what the mode asks for, of the edits that pass the checks that can be had.
import type { Mode } from "../../declare/types";
import type { Project } from "../../project/project";
import type { Workspace } from "../workspace";
import { evidenceBeforehand, writeVerified } from "./by-tests";
import type { Verification } from "./by-tests";
import { verifyTypes } from "./by-types";
import { obstacleIn, withholdSuggestions } from "./suggestions";

export interface Writing {
  project: Project;
  mode: Mode;
  takesSuggestions: boolean;
  /** What tries the edits in rewrite mode: the command, types alone, or nothing. */
  verification?: Verification | "types";
}

/** Gives the lines that say what was verified. */
export async function write(workspace: Workspace, writing: Writing): Promise<string[]> {
  const { project, mode, takesSuggestions, verification } = writing;
  if (!takesSuggestions) withholdSuggestions(workspace, () => "not-asked");
  if (mode === "rewrite" && typeof verification === "object") {
    return writeWhatPasses(workspace, project, verification);
  }
  withholdSuggestions(workspace, () => "not-tested");
  if (mode === "diff") {
    const notices = await verifyTypesAndFormat(workspace, project);
    workspace.writePatch();
    return notices;
  }
  if (mode !== "rewrite") return [];
  const notices = verification
    ? await verifyTypesAndFormat(workspace, project, { isOnlyCheck: true })
    : [];
  workspace.write(workspace.editable);
  return notices;
}

/** An edit may type-check only beside one that the tests rule out, so the two checks take turns. */
async function writeWhatPasses(
  workspace: Workspace,
  project: Project,
  verification: Verification,
): Promise<string[]> {
  const expected = evidenceBeforehand(workspace.editable, verification);
  withholdSuggestions(workspace, (site) => obstacleIn(expected(site)));
  let typeNotices = await verifyTypesAndFormat(workspace, project);
  while (workspace.editable.length > 0) {
    const { blamed, evidence, notices } = await writeVerified(workspace, verification);
    for (const [site, reason] of blamed) workspace.withhold(site, reason);
    const hasUnproven = withholdSuggestions(workspace, (site) => obstacleIn(evidence?.get(site)));
    if (!evidence || (blamed.size === 0 && !hasUnproven)) return [...typeNotices, ...notices];

    const keptByTests = workspace.editable.length;
    const laterNotices = verifyTypes(workspace, project);
    const isAsTested = !hasUnproven && workspace.editable.length === keptByTests;
    if (isAsTested) return [...typeNotices, ...notices];
    typeNotices = laterNotices;
  }
  workspace.write([]);
  return typeNotices;
}

/** Both take seconds and one core. Only a file that loses an edit has to be formatted again. */
async function verifyTypesAndFormat(
  workspace: Workspace,
  project: Project,
  options?: Parameters<typeof verifyTypes>[2],
): Promise<string[]> {
  const formatted = workspace.formatAhead();
  const notices = verifyTypes(workspace, project, options);
  await formatted;
  return notices;
}
