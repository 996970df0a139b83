// The loader hooks for a Node that runs them in a thread of their own.
import { withTrailer } from "./module-trailer";
import type { LoadResult } from "./module-trailer";

let specifiers: string[] = [];

export function initialize(data: string[]): void {
  specifiers = data;
}

export async function load(url: string, context: object, next: (url: string, context: object) => Promise<LoadResult>): Promise<LoadResult> {
  return withTrailer(url, await next(url, context), specifiers);
}
