import type { Rule } from "../rule";
import { PREFIX } from "./names";

export { SignatureError } from "./error";

/** Turns parameter and return annotations, from TypeScript or JSDoc, into run-time checks. */
export const signature: Rule = {
  name: "signature",
  version: "1",
  mayMatch,
  apply: (input) => (require("./apply") as typeof import("./apply")).checkFile(input),
};

function mayMatch(text: string, filename: string): boolean {
  if (/\.d\.[cm]?ts$/i.test(filename)) return false;
  if (text.includes(PREFIX.check)) return true;
  return /\.[cm]?tsx?$/i.test(filename) ? text.includes(":") && text.includes("(") : /@(?:param|arg|argument|returns?|type)\b|[(,]\s*\/\*\*/.test(text);
}
