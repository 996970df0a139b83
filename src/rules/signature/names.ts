// What checked code, its helpers and this package know each other by.
export const PREFIX = {
  anyRule: "__deprewriter",
  check: "__deprewriterCheck_",
  predicate: "__deprewriterIs_",
  helper: "__deprewriterSig",
} as const;

/** The injected names of the functions in ./helpers/ that checks call. */
export const HELPERS = {
  realm: `${PREFIX.helper}Realm`,
  peek: `${PREFIX.helper}Peek`,
  isProxy: `${PREFIX.helper}IsProxy`,
  isBuiltIn: `${PREFIX.helper}IsBuiltIn`,
  isInstance: `${PREFIX.helper}IsInstance`,
  isTypedArray: `${PREFIX.helper}IsTypedArray`,
  methods: `${PREFIX.helper}Methods`,
  items: `${PREFIX.helper}Items`,
  values: `${PREFIX.helper}Values`,
  entries: `${PREFIX.helper}Entries`,
  newState: `${PREFIX.helper}NewState`,
  firstCopy: `${PREFIX.helper}FirstCopy`,
  once: `${PREFIX.helper}Once`,
  nearest: `${PREFIX.helper}Nearest`,
  miss: `${PREFIX.helper}Miss`,
  fail: `${PREFIX.helper}Fail`,
  settle: `${PREFIX.helper}Settle`,
  rethrow: `${PREFIX.helper}Rethrow`,
} as const;

/** The name that a `catch` without one is given. */
export const CAUGHT = "__deprewriterCaught";
/** Stands where a parameter's name would, in the check of a result. */
export const RETURN = "return";
export const ERROR_CODE = "DEPREWRITER_SIGNATURE";

/** Ends each generated name until the file's suffix is known. Literals never hold it unescaped. */
export const SUFFIX_MARK = "\0";
