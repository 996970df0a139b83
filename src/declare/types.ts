/**
 * One real use of a deprecated member. A property write has the assigned value as its only
 * argument.
 */
export interface Call {
  /* eslint-disable @typescript-eslint/no-explicit-any -- authors inspect these freely, as in the function itself */
  args: any[];
  receiver: any;
  /* eslint-enable @typescript-eslint/no-explicit-any */
}

/** What replaces a deprecated use, and which uses are meant. */
export interface Rewrite {
  /** Replaces the use from the member's name on; the receiver stays. A bare name renames. */
  to?: string;
  /** Replaces the whole expression. */
  replaceWith?: string;
  /** Like `to`, for a write to a property; `{{value}}` is the assigned value. */
  set?: string;
  /** Takes the place of `to` or `replaceWith` where `engines` rules that one out. */
  older?: string;
  /** The first Node on which the replacement works, such as "14.14". It is held against `engines`. */
  needsNode?: string;
  /** A query that the call's node must match. */
  from?: string | Record<string, unknown>;
  /** Asked on every call, with the real values. */
  when?: (call: Call) => boolean;
  /** Asked after `when`, for fields that depend on the call's values. They replace the entry's own. */
  compute?: (call: Call) => ComputedFields;
  /** Named imports that the template needs, such as `{ join: "node:path" }`. */
  imports?: Record<string, string>;
  message?: string;
  since?: string;
  url?: string;
}

export type ComputedFields = Pick<Rewrite, "to" | "replaceWith" | "older" | "message">;

/**
 * A rule from "deprewriter/rules", without the parser's types, which a library's users should not
 * have to load.
 */
export interface AnyRule {
  name: string;
  apply(input: never): unknown;
}

/**
 * A string is short for `{ to }`. In a list, the first entry that selects the call wins. A rule
 * runs on the caller's whole file.
 */
export type Replacement = string | Rewrite | AnyRule | readonly (string | Rewrite | AnyRule)[];

/** Rules for a library that declares none. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the library's exports are whatever it makes them
export interface Pack<Exports = any> {
  /**
   * The package, a path within it, or one of Node's modules, as a program would import it.
   * "globalThis" stands for the language itself.
   */
  module: string;
  /** A semver range. For Node's modules it is Node's version. */
  versions?: string;
  /** Called with the module's exports as soon as it has loaded. */
  declare?(exports: Exports): unknown;
  /**
   * Members that get no wrapper, and are found in the source by bindings and types. They go by their
   * names in reports, a function's with `()` after it.
   */
  inSource?: Record<string, Replacement>;
  /** By an API's name in reports, which of its uses are worth listing when they never ran. */
  unseen?: Record<string, UnseenHint>;
}

/** Has no bearing on calls that run. */
export interface UnseenHint {
  /**
   * For a member with a common name: the words that names for its receiver end in, such as "res",
   * and the calls that make one, such as "express()".
   */
  receivers?: string[];
  /** A query for the calls that are likely to have the deprecated form. */
  calls?: string;
  /**
   * Where a receiver is certain to have the member: a module or "globalThis", then `#` and the way
   * from there, such as "zod#z.string()". In the way, `*` is any name and `**` any number of steps.
   */
  origins?: string[];
}

export type Mode = "off" | "log" | "diff" | "rewrite";

export type ActiveMode = Exclude<Mode, "off">;

export interface Logger {
  warn(text: string): void;
  error(text: string): void;
}

export interface Options {
  /** Overrides the `DEPREWRITER` environment variable. */
  mode?: Mode | "dangerously_rewrite";
  /** Receives every report instead of stderr. */
  logger?: Logger;
  /** Only files under this folder are written. */
  root?: string;
  /** Where diff mode writes, relative to the root. */
  patchFile?: string;
  /**
   * In log mode, look at the stack ever more rarely once an API is hot. Rare sites may be missed.
   * Overrides `DEPREWRITER_SAMPLE`.
   */
  sample?: boolean;
  /** Globs, relative to the root, of the files to look at. */
  include?: string | readonly string[];
  /** Globs, relative to the root, of the files to pass over. */
  exclude?: string | readonly string[];
}

export type AnyFunction =
  ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

export type Access = "call" | "construct" | "get" | "set";

/** Told of each use. The caller's frame is the one just below `boundary`. */
export interface Observer {
  (boundary: AnyFunction, access: Access, receiver: unknown, args: unknown[]): void;
  /** A proxy's `apply` trap that observes and makes the call in one frame, which is faster. */
  applyTrap?: (original: AnyFunction, receiver: unknown, args: unknown[]) => unknown;
  /** Likewise for `construct`. The handler must hold the `proxy` itself. */
  constructTrap?: (
    this: { proxy?: AnyFunction },
    original: AnyFunction,
    args: unknown[],
    newTarget: AnyFunction,
  ) => object;
  /**
   * Called just before the original, so that its own warnings name its caller and not the wrapper.
   * What it returns must be called just after.
   */
  hideFrames?: () => (() => void) | undefined;
  /** Told that the function's `util.promisify.custom` was read, whose calls pass the wrapper by. */
  promisified?: (boundary: AnyFunction) => void;
}

/** What is known of a function that is deprecated as a value. */
export interface ValueDeclaration {
  original: AnyFunction;
  wrapper: AnyFunction;
  replacement: unknown;
  /** Set when a decorator knows the member's name. */
  key?: PropertyKey;
  /** Set when the function is one half of an accessor. */
  access?: "get" | "set";
}

/** A call of `deprewrite`, `deprecate` or a decorator, as it was made. */
export interface Declaration {
  kind: "member" | "value";
  /** For a value, known only to a legacy decorator. */
  target?: unknown;
  key?: PropertyKey;
  replacement: unknown;
  /** For a value: what was given, and what was handed back. */
  original?: unknown;
  wrapper?: unknown;
  /** A member that is yet to be wrapped, because no mode has been on. */
  isWaiting?: boolean;
}

/** Every declaration so far, by the object that keeps it alive. */
export interface DeclarationStore {
  byOwner: WeakMap<object, Declaration[]>;
  owners: WeakRef<object>[];
  /** The length at which `owners` is next cleared of collected objects. */
  sweepAt: number;
}

/** A snippet that `assertRewrites` is running. */
export interface Trial {
  text: string;
  /** Takes the sightings that were made in it. */
  sightings: unknown[];
}

/** A pack, and the loaded module that it is applied to. */
export interface PackOrigin {
  pack: Pack;
  exports: unknown;
  /** The package's name, or "node". */
  package: string;
  file?: string;
  /** For an ES module: makes an export stand for `value`, if it can. */
  rebind?: (key: PropertyKey, value: unknown) => boolean;
  /** If given, a declaration may be added here, and be read only at its member's first use. */
  unread?: UnreadDeclaration[];
}

/** A declaration of the `node` pack, as plain data. */
export interface UnreadDeclaration {
  owner: string | undefined;
  key: string;
  kind: "function" | "property";
  rewrites: (Omit<Rewrite, "when" | "compute"> & { needsValues: boolean })[];
  hint: UnseenHint | undefined;
  isCommon: true | undefined;
}

/**
 * The part that loads once a mode is on. Other versions of the package call it too, so it may only
 * grow. A `boundary` is the function that the library called to declare: the frame below it names
 * the declaring file.
 */
export interface Runtime {
  watchMember(
    target: unknown,
    key: PropertyKey,
    replacement: unknown,
    boundary?: AnyFunction,
  ): void;
  watchValue(declaration: ValueDeclaration, boundary?: AnyFunction): Observer;
  reconfigure(): void;
  /** Runs the pack's `declare`, and names its declarations after the module. */
  declarePack(origin: PackOrigin): void;
  /** Declares the members of `target` that the index of tags lists. Released versions lack it. */
  watchTagged?(
    target: object,
    members: unknown[],
    loaded: Pick<PackOrigin, "exports" | "file" | "rebind">,
  ): void;
  /** Prints a line through the logger, once. */
  say(level: keyof Logger, line: string): void;
}

/** Shared by every copy of the package in a process, so it may only grow. */
export interface Registry {
  /** Under Jest this is the sandbox's global, whose `Error` sees the program's stack. */
  realm: typeof globalThis;
  startDirectory: string;
  options: Options;
  /** The mode as it was spelt. */
  requestedMode: string;
  mode: Mode;
  runtime?: Runtime;
  /** The declarations so far. Released versions know it by this name. */
  ledger?: DeclarationStore;
  /** By their made-up file names. While there are any, nothing else is reported. */
  trials?: Map<string, Trial>;
  /** Callbacks to run when a mode is first switched on. Released versions know this name. */
  sleepers: ((runtime: Runtime) => void)[];
}
