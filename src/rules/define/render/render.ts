// Turns a rule's changes into edits. A change inside text that another keeps or moves goes along;
// any other overlap is refused.
import type ts from "typescript";
import { Refusal, refuse } from "../../../errors";
import { addTo } from "../../../lists";
import type { Span } from "../../../syntax/text/edits";
import type { RuleEdit, RuleInput } from "../../rule";
import { compose } from "../../template/compose-drafts";
import { copiedSpans, unrenderedText } from "../../template/parts";
import type { Draft } from "../../template/types";
import { contains } from "../changes/change";
import type { Change } from "../changes/change";
import { withCommas } from "../changes/delete";
import { withSeparators } from "../changes/insert";
import { outerFirst } from "./order";
import { withComments, withLineBreaks } from "./preserve";
import { smallEdits, withSites } from "./small-edits";

interface RankedDraft extends Change, Draft {
  /** Its place in the order in which an outer change comes before those within it. */
  rank: number;
}

/** An outermost draft, followed by those that start within it. */
type Group = [RankedDraft, ...RankedDraft[]];

export function render(
  rule: string,
  changes: readonly Change[],
  { tree: file, isInMemory }: RuleInput,
): RuleEdit[] {
  const settled = withoutRepeats(withSeparators(withCommas(changes)), file.text);
  const drafts = draftsOf(outerFirst(settled), file, isInMemory);
  const groups = groupsOf(drafts);
  const lineOf = ({ start }: Span): number => file.getLineAndCharacterOfPosition(start).line + 1;
  const written = new Set<Draft>();
  const options = {
    appliesIn,
    mayGainReceiver: true,
    onWritten(draft: Draft): void {
      written.add(draft);
    },
  };

  const edits = groups.flatMap((group) => {
    const [outermost] = group;
    try {
      return smallEdits(compose(outermost, drafts, file, options), group, file.text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return refuse(`the rule ${rule} cannot edit line ${lineOf(outermost)}: ${error.message}`);
    }
  });
  for (const group of groups) {
    const lost = group.find((draft) => isLost(draft, group, written));
    if (lost) refuse(`two edits of the rule ${rule} overlap on line ${lineOf(lost)}`);
  }
  return withSites(edits);
}

/** A deletion within a larger one takes effect without being written. */
function isLost(draft: RankedDraft, group: Group, written: ReadonlySet<Draft>): boolean {
  if (!contains(group[0], draft)) return true;
  if (written.has(draft)) return false;
  const deletesItToo = (other: RankedDraft): boolean =>
    other.kind === "delete" && other.rank < draft.rank && contains(other, draft);
  return draft.kind !== "delete" || !group.some(deletesItToo);
}

/**
 * Text from outside a change is copied without its own match's changes, so that two children can
 * trade places.
 */
function appliesIn(outer: RankedDraft, nested: RankedDraft): boolean {
  return contains(outer, nested) ? nested.rank > outer.rank : nested.match !== outer.match;
}

/** Nested searches can reach one node twice. */
function withoutRepeats(changes: readonly Change[], text: string): Change[] {
  const firstAt = new Map<string, Change>();
  return changes.filter((change) => {
    if (change.kind !== "replace" && change.kind !== "delete") return true;
    const key = `${change.start} ${change.end} ${change.owner.kind}`;
    const earlier = firstAt.get(key);
    if (!earlier) firstAt.set(key, change);
    return !earlier || unrenderedText(earlier.parts, text) !== unrenderedText(change.parts, text);
  });
}

function draftsOf(
  changes: readonly Change[],
  file: ts.SourceFile,
  keepsLines: boolean,
): RankedDraft[] {
  const keptByMatch = keptSpansByMatch(changes);
  return changes.map((change, rank) => {
    let parts = withComments(change, keptByMatch.get(change.match) ?? [], file);
    if (keepsLines) parts = withLineBreaks({ ...change, parts }, file);
    return { ...change, parts, rank, joinsText: true, needs: [], mentions: [] };
  });
}

function keptSpansByMatch(changes: readonly Change[]): Map<ts.Node, Span[]> {
  const kept = new Map<ts.Node, Span[]>();
  for (const change of changes) {
    for (const span of copiedSpans(change.parts)) {
      // An addition keeps its own range, but that says nothing of what a replacement inside it
      // keeps.
      if (change.kind === "replace" || !contains(change, span)) addTo(kept, change.match, span);
    }
  }
  return kept;
}

function groupsOf(drafts: readonly RankedDraft[]): Group[] {
  const groups: Group[] = [];
  for (const draft of drafts) {
    const group = groups.at(-1);
    if (group && draft.start < group[0].end) group.push(draft);
    else groups.push([draft]);
  }
  return groups;
}
