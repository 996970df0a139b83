import type { Edit } from "../model";

/** Version 3 of the source map format. */
export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** `edits` are in order and apart, as `runRules` gives them. */
export function sourceMapOf(source: string, edits: readonly Edit[], filename: string): SourceMap {
  const MagicString = require("magic-string") as typeof import("magic-string").default;
  const edited = new MagicString(source);
  for (const { start, end, text } of edits) {
    if (start === end) edited.appendLeft(start, text);
    else if (text === "") edited.remove(start, end);
    else edited.update(start, end, text);
  }
  return { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings: edited.generateMap({ hires: "boundary" }).mappings };
}
