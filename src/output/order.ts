import type { Place } from "../model";

/** By code unit, so that the order is the same in every locale. */
export function compareText(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

/** What has no place comes last. */
export function comparePlaces(one: Place | undefined, other: Place | undefined): number {
  if (!one || !other) return Number(!one) - Number(!other);
  return compareText(one.file, other.file) || one.line - other.line || one.column - other.column;
}
