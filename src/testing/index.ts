export { assertRewrites } from "./assert-rewrites";
export type { RewriteCase } from "./assert-rewrites";
export { assertValidRules } from "./assert-valid-rules";
