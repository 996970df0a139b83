import { lazy } from "../../lazy";
import type { Rule } from "../rule";
import { HELPERS_DIGEST } from "./helpers.generated";
import { PREFIX } from "./names";

export { SignatureError } from "./error";

// It loads the parser.
const implementation = lazy<typeof import("./apply")>(() => require("./apply"));

/** Raise it when the checks change. A change to the helpers shows in their digest. */
const VERSION = 10;

const JSDOC_TYPE = /@(?:param|arg|argument|returns?|type)\b|[(,]\s*\/\*\*/;

export interface SignatureRule extends Rule {
  /**
   * Reads properties as plain code does. That is many times faster, but runs getters and proxies'
   * traps.
   */
  readonly direct: Rule;
}

/** Turns parameter and return annotations, from TypeScript or JSDoc, into run-time checks. */
export const signature: SignatureRule = { ...ruleFor("careful"), direct: ruleFor("direct") };

function ruleFor(reading: "careful" | "direct"): Rule {
  return {
    name: "signature",
    version: `${VERSION}-${HELPERS_DIGEST}-${reading}`,
    mayMatch,
    apply: (input) => implementation().checkFile(input, reading === "direct"),
  };
}

function mayMatch(text: string, filename: string): boolean {
  if (/\.d\.[cm]?ts$/i.test(filename)) return false;
  if (text.includes(PREFIX.check)) return true;
  const isTypeScript = /\.[cm]?tsx?$/i.test(filename);
  return isTypeScript ? text.includes(":") && text.includes("(") : JSDOC_TYPE.test(text);
}
