export { configure } from "./declare/configure";
export { deprecate } from "./declare/deprecate";
export { deprecated } from "./declare/deprecated";
export { deprewrite } from "./declare/deprewrite";
export type { Call, Logger, Mode, Options, Replacement, Rewrite } from "./declare/types";
