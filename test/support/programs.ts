export const LOG = { DEPREWRITER: "log" };
export const DIFF = { DEPREWRITER: "diff" };
export const REWRITE = { DEPREWRITER: "rewrite" };

/** A CommonJS program with `playlist` and an empty `list` in scope. The given lines start on line 2. */
export function program(...lines: string[]): string {
  return text('const playlist = require("playlist"), list = new playlist.Playlist();', ...lines);
}

/** The lines as a file's text. */
export function text(...lines: string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

/** The source as it should be once the calls of `unshift` on `list`, and no others, are migrated. */
export function migrated(source: string): string {
  return source.replace(/(?<=\blist\s*\.)unshift\b/g, "prepend");
}

export function count(output: string, part: string): number {
  return output.split(part).length - 1;
}
