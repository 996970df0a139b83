import type { Mode } from "./types";

/** The mode that a spelling stands for, or undefined when it is not one of ours. */
export function parseMode(spelling: string): Mode | undefined {
  const word = spelling.trim().toLowerCase();
  if (["", "0", "false", "off"].includes(word)) return "off";
  if (["log", "1", "true"].includes(word)) return "log";
  if (["rewrite", "dangerously_rewrite"].includes(word)) return "rewrite";
  return word === "diff" ? word : undefined;
}
