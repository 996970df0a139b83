export { defineRule } from "./define";
export type { NodeQuery, RuleBody, RuleHelpers } from "./define";
export { UndefinedFieldError, ivar } from "./ivar";
export type { Rule, RuleEdit, RuleInput } from "./rule";
export type { Remark } from "./run-rules";
export { SignatureError, signature } from "./signature";
export type { SourceMap } from "./source-map";
export { transform } from "./transform";
export type { TransformOptions, Transformed } from "./transform";
