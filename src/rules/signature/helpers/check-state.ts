// What one check remembers while its predicates run.
import { ALLOWANCE, FIRST_ELEMENTS, INNER_ELEMENT_COST, TOP_LEVELS } from "../bounds";
import { peek } from "./inspect";

/** A test that the rule generates for one type. */
export type Predicate = (value: unknown, state: CheckState) => boolean;

export interface CheckState {
  /** How much of the allowance is used. */
  spent?: number;
  /** The innermost value that `once` is testing. */
  current?: Visit;
  /** The last value that `once` met. There are few enough to search them one by one. */
  latest?: Visit;
  /** Each wrong value's wrong part. Only the second run, after a failure, has it. */
  trail?: Map<unknown, WrongPart | undefined>;
}

interface Visit {
  value: unknown;
  /** Undefined once the value has failed it. */
  test: Predicate | undefined;
  /** 1 for the outermost. */
  level: number;
  earlier: Visit | undefined;
}

/** A part of a `Map` or `Set`, as in `.get("a")`: a key with the text around it. */
export type EntryKey = [before: string, key: unknown, after: string];
export type PartKey = PropertyKey | EntryKey;

export interface WrongPart {
  key: PartKey;
  actual: unknown;
  expected: string;
  /** What is wrong within `actual`. */
  inner: WrongPart | undefined;
}

/** With every field there from the start, V8 meets one shape of state and reads it at once. */
export function newState(trail?: CheckState["trail"]): CheckState {
  return { spent: 0, current: undefined, latest: undefined, trail };
}

/**
 * Tests a value that may lead to any number of others. It counts as right if it lies out of bounds,
 * or was met before and has not failed.
 */
export function once(value: unknown, state: CheckState, test: Predicate): boolean {
  const hasParts = typeof value === "object" ? value !== null : typeof value === "function";
  if (!hasParts) return test(value, state);
  const { current: outer, latest, spent = 0 } = state;
  // A union and its member test the same value.
  const step = outer && outer.value === value ? 0 : 1;
  const level = (outer ? outer.level : 0) + step;
  const isSpent = spent >= ALLOWANCE;
  if (isSpent && step > 0 && level > TOP_LEVELS) return true;
  for (let met = latest; met; met = met.earlier) {
    // A visit further down may have been cut short.
    if (met.value === value && met.test === test && (!isSpent || met.level <= level)) return true;
  }
  const visit: Visit = { value, test, level, earlier: latest };
  state.latest = visit;
  state.spent = spent + step;
  state.current = visit;
  const verdict = test(value, state);
  state.current = outer;
  if (!verdict) visit.test = undefined;
  return verdict;
}

/** Whether a collection's element is within bounds, after `count` others. */
export function affords(state: CheckState, count: number): boolean {
  const { current, spent = 0 } = state;
  state.spent = spent + (current ? INNER_ELEMENT_COST : 1);
  if (spent < ALLOWANCE) return true;
  return count < FIRST_ELEMENTS && (!current || current.level <= TOP_LEVELS);
}

/**
 * Notes that a part of `value` failed its test, and gives the verdict on `value`. Without a key it
 * forgets the part noted before, as no one member of a union is to blame.
 */
export function miss(
  state: CheckState,
  value: unknown,
  key?: PartKey,
  actual?: unknown,
  expected?: string,
): boolean {
  if (actual === peek) return true;
  const { trail } = state;
  if (trail) {
    const part = { key, actual, expected, inner: trail.get(actual) } as WrongPart;
    trail.set(value, key === undefined ? undefined : part);
  }
  return false;
}
