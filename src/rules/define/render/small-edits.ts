// Cuts a splice into the small edits around the text that stays in place, and says which match each
// belongs to.
import type ts from "typescript";
import { addTo } from "../../../lists";
import type { Edit } from "../../../model";
import { editOf } from "../../../syntax/text/edits";
import type { Piece, Span, Splice } from "../../../syntax/text/edits";
import { firstIndex } from "../../../syntax/text/binary-search";
import type { RuleEdit } from "../../rule";
import { copiedSpans } from "../../template/parts";
import { contains } from "../changes/change";
import type { Change } from "../changes/change";

export interface MatchEdit extends Edit {
  match: ts.Node;
}

/** Copied text that stays where it is. */
interface Anchor extends Span {
  /** Its place among the pieces of the splice. */
  index: number;
}

/** `group` holds the changes that the splice was made from, the outer first. */
export function smallEdits(splice: Splice, group: readonly Change[], text: string): MatchEdit[] {
  const edits: MatchEdit[] = [];
  let previous: Anchor = { start: splice.start, end: splice.start, index: -1 };
  const ending: Anchor = { start: splice.end, end: splice.end, index: splice.pieces.length };
  for (const anchor of [...anchorsOf(splice), ending]) {
    const gap = {
      start: previous.end,
      end: anchor.start,
      pieces: splice.pieces.slice(previous.index + 1, anchor.index),
    };
    const edit = editOf(text, gap);
    if (edit) edits.push({ ...edit, match: changeBehind(gap, group).match });
    previous = anchor;
  }
  return edits;
}

/**
 * Gives the edits of each match one site of their own: its start, unless a match within it starts
 * there too.
 */
export function withSites(edits: readonly MatchEdit[]): RuleEdit[] {
  const candidates = new Map<ts.Node, number[]>();
  for (const { match, start } of edits) {
    if (!candidates.has(match)) candidates.set(match, [match.getStart()]);
    addTo(candidates, match, start);
  }
  const innerFirst = [...candidates].sort(([a], [b]) => a.end - b.end);
  const taken = new Set<number>();
  const sites = new Map<ts.Node, number>();
  for (const [match, offsets] of innerFirst) {
    const site = offsets.find((offset) => !taken.has(offset)) ?? match.getStart();
    taken.add(site);
    sites.set(match, site);
  }
  return edits.map(({ match, ...edit }) => ({ ...edit, site: sites.get(match) }));
}

/** The copied pieces that need not move. Of two that trade places, the longer stays. */
function anchorsOf(splice: Splice): Anchor[] {
  const copies = splice.pieces.flatMap((piece: Piece, index) =>
    typeof piece === "object" && contains(splice, piece) ? [{ ...piece, index }] : [],
  );
  const anchors: Anchor[] = [];
  const lengthOf = ({ start, end }: Span): number => end - start;
  for (const copy of copies.sort((a, b) => lengthOf(b) - lengthOf(a))) {
    const at = firstIndex(anchors, ({ index }) => index > copy.index);
    const roomStart = anchors[at - 1]?.end ?? 0;
    const roomEnd = anchors[at]?.start ?? Infinity;
    if (roomStart <= copy.start && copy.end <= roomEnd) anchors.splice(at, 0, copy);
  }
  return anchors;
}

/** The outermost change that does not just pass the gap through. */
function changeBehind(gap: Span, group: readonly Change[]): Change {
  const around = group.filter((change) => contains(change, gap));
  const addsAtEdge = ({ start, end, parts }: Change): boolean =>
    (gap.end === start && typeof parts[0] === "string") ||
    (gap.start === end && typeof parts.at(-1) === "string");
  const copiesGap = ({ parts }: Change): boolean =>
    copiedSpans(parts).some((span) => contains(span, gap));
  const changing = around.find((change) => addsAtEdge(change) || !copiesGap(change));
  return changing ?? (around.at(-1) as Change);
}
