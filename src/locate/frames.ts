import type { AnyFunction } from "../declare/types";

/** V8's call site. Bun and Deno lack the script's hash. */
export interface Frame extends Pick<NodeJS.CallSite, "getFileName" | "getLineNumber" | "getColumnNumber" | "getFunctionName" | "getTypeName" | "isEval"> {
  getScriptHash?(): string;
}

export interface Stacks {
  /** Up to `depth` frames below `boundary`, as the engine has them. */
  raw(boundary: AnyFunction, depth: number): Frame[];
  /** The same frames as the host prints them, which is through its source maps. */
  formatted(boundary: AnyFunction, depth: number): Frame[];
}

const keepFrames = (_: unknown, frames: unknown): unknown => frames;

// JavaScriptCore shows a proxy's call as a frame of its own.
const PROXY_FRAMES = process.versions.bun ? 1 : 0;

/** Reads stacks in `realm`, and leaves its `Error` as the program set it. */
export function stacksOf(realm: typeof globalThis): Stacks {
  const { Error: RealmError, Object: RealmObject } = realm;
  const { captureStackTrace } = RealmError;

  function capture(boundary: AnyFunction, depth: number): unknown {
    const limit = RealmError.stackTraceLimit;
    const holder = new RealmObject() as { stack?: unknown };
    const changed = Reflect.set(RealmError, "stackTraceLimit", depth + PROXY_FRAMES);
    try {
      captureStackTrace(holder, boundary);
      return holder.stack;
    } finally {
      if (changed) RealmError.stackTraceLimit = limit;
    }
  }

  function formatted(boundary: AnyFunction, depth: number): Frame[] {
    try {
      const stack = capture(boundary, depth);
      return typeof stack === "string" ? withoutProxy(stack.split("\n").filter((line) => /^\s+at /.test(line)).map(parseFrame), boundary) : [];
    } catch {
      // The program's own prepareStackTrace threw.
      return [];
    }
  }

  function raw(boundary: AnyFunction, depth: number): Frame[] {
    const previous = RealmError.prepareStackTrace;
    const existed = previous !== undefined || "prepareStackTrace" in RealmError;
    if (!Reflect.set(RealmError, "prepareStackTrace", keepFrames)) return formatted(boundary, depth);
    let frames: unknown;
    try {
      frames = capture(boundary, depth);
    } finally {
      if (existed) RealmError.prepareStackTrace = previous;
      else Reflect.deleteProperty(RealmError, "prepareStackTrace");
    }
    return Array.isArray(frames) ? withoutProxy(frames as Frame[], boundary) : formatted(boundary, depth);
  }

  return { raw, formatted };
}

function withoutProxy(frames: Frame[], boundary: AnyFunction): Frame[] {
  if (PROXY_FRAMES === 0 || (boundary.name !== "apply" && boundary.name !== "construct")) return frames;
  return /^\[native code\]$|^$/.test(frames[0]?.getFileName() ?? "") ? frames.slice(1) : frames;
}

/** One line of a formatted stack. */
export function parseFrame(line: string): Frame {
  // Folder names may hold brackets and spaces, which lead stacktrace-parser astray, so paths are matched first.
  const named = /^\s*at (?:async )?(?:(.*?) \()??((?:file:|\/|\\\\|[A-Za-z]:[\\/]).*):(\d+):(\d+)\)?$/.exec(line);
  const { parse } = require("stacktrace-parser") as typeof import("stacktrace-parser");
  const parsed = named ? { methodName: named[1], file: named[2], lineNumber: Number(named[3]), column: Number(named[4]) } : parse(line)[0];
  return {
    getFileName: () => parsed?.file ?? null,
    getLineNumber: () => parsed?.lineNumber ?? null,
    getColumnNumber: () => parsed?.column ?? null,
    getFunctionName: () => parsed?.methodName ?? null,
    getTypeName: () => null,
    isEval: () => line.includes("(eval at "),
  };
}
