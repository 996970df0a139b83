// One name in the source can reach several deprecated members, as in `[cart, list].map((each) =>
// each.old())`.
import type { Api, Entry, Observation } from "../model";

const OBSTACLE =
  "the site is mixed: its calls reach different deprecated members, which need different replacements; split it by receiver";

/**
 * The observations of one site, with every entry ruled out if their declarations disagree on the
 * edit.
 */
export function withConflictsRefused(observations: Observation[]): Observation[] {
  const selected = observations.filter(({ entries }) => entries.length > 0);
  const revisions = new Set(selected.map(({ api }) => api.revision));
  const isConflict = revisions.size > 1 && new Set(selected.map(editsKey)).size > 1;
  if (!isConflict) return observations;
  return observations.map((seen) => ({
    ...seen,
    entries: seen.entries.map((entry) => ({ ...entry, obstacle: OBSTACLE })),
  }));
}

/** The same for observations whose entries make the same edits. */
function editsKey({ entries }: Observation): string {
  return JSON.stringify(entries.map(editingFields));
}

function editingFields(entry: Entry): unknown[] {
  const { from, to, replaceWith, set, older, needsNode, imports, rule } = entry;
  return [from, to, replaceWith, set, older, needsNode, imports, rule?.name];
}

/**
 * The revisions seen under each API name. Within one process or command, two revisions are two
 * declarations that share a name, and not one that its author changed.
 */
export class Revisions {
  private readonly byName = new Map<string, Set<string>>();

  note({ name, revision }: Api): void {
    const revisions = this.byName.get(name) ?? new Set<string>();
    this.byName.set(name, revisions.add(revision));
  }

  isNameShared({ name }: Api): boolean {
    return (this.byName.get(name)?.size ?? 0) > 1;
  }
}
