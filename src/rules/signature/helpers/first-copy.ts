// Each file that uses a type has its own predicates for it. If all of them ran, the engine would
// have to optimize each, which costs a test suite more than the checks do once they are hot.
import type { Predicate } from "./check-state";
import { realm } from "./realm";

type Copy = Predicate & { keptFirst?: Predicate };

/** Kept on the function `firstCopy`. */
interface State {
  kept?: Map<string, Predicate>;
}

/** Of the predicates with this identity in the files that share the helpers, the one that ran first. */
export function firstCopy(own: Copy, identity: string): Predicate {
  if (own.keptFirst) return own.keptFirst;
  const state = firstCopy as State;
  if (!state.kept) state.kept = new (realm().G.Map)();
  own.keptFirst = state.kept.get(identity) || own;
  state.kept.set(identity, own.keptFirst);
  return own.keptFirst;
}
