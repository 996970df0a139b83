// What guarded code, its support code and this package know each other by.
export const SUPPORT_PREFIX = "__deprewriter";

export const HELPERS = {
  read: "__deprewriterField",
  method: "__deprewriterMethod",
  notMethod: "__deprewriterNotMethod",
  expect: "__deprewriterExpectField",
  step: "__deprewriterStep",
  declare: "__deprewriterDeclareFields",
  evalCode: "__deprewriterEvalCode",
  missing: "__deprewriterMissingField",
  nearest: "__deprewriterNearestField",
} as const;

export type Helper = keyof typeof HELPERS;

export const ERROR_CODE = "DEPREWRITER_UNDEFINED_FIELD";

/** Keys of global symbols. */
export const EVAL_HOOK = "deprewriter.ivar.eval";
export const DECLARED_FIELDS = "deprewriter.ivar.declared";
