// What a rule asks for, before the changes within it and around it are known.
import type ts from "typescript";
import type { Span } from "../../../syntax/text/edits";
import type { Part } from "../../template/types";
import type { List } from "../nodes/lists";

export interface Change extends Span {
  /**
   * "prefix" and "suffix" keep their range and add to it, so that the addition travels with a part
   * that is moved.
   */
  kind: "replace" | "delete" | "prefix" | "suffix" | "insert";
  parts: Part[];
  /** The innermost node that holds the range. */
  owner: ts.Node;
  /** Set when one expression takes the place of another. */
  node?: ts.Expression;
  /** Set for a deleted item whose comma depends on which of its neighbours go too. */
  list?: List;
  /**
   * Set for an item put in an empty list: what must follow it depends on whether others are put
   * there too.
   */
  newItem?: NewItem;
  /** The node that `findNode` gave. */
  match: ts.Node;
}

export interface NewItem {
  isLeading: boolean;
  /** What follows it when another new item comes next. */
  separator: string;
  /** What follows it when it is the last. */
  closing: string;
}

export type ChangeRequest = Omit<Change, "match">;

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
