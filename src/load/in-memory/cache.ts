// Results on disk. A file has one entry for each purpose, which its next result replaces.
import fs from "node:fs";
import path from "node:path";
import { digest, fingerprintOf } from "./fingerprint";

const { readFileSync } = fs;

export interface Request {
  root: string;
  file: string;
  purpose: string;
  /** With the result's `dependencies`, all that the result follows from. */
  inputs: string[];
}

interface Entry<Result> {
  result: Result;
  fingerprints: string[];
}

let versions: string | undefined;

export function cached<Result extends { dependencies: string[] }>({ root, file, purpose, inputs }: Request, compute: () => Result): Result {
  versions ??= ["../../../package.json", "typescript/package.json"].map((manifest) => (require(manifest) as { version: string }).version).join();
  const entryFile = path.join(root, ".deprewriter", "cache", digest(`${purpose}\0${file}`).slice(0, 32));
  // One seal tells both a stale entry and a damaged one.
  const sealOf = (body: string): string => digest([versions, file, ...inputs, body].join("\0"));

  const entry = read<Result>(entryFile, sealOf);
  if (entry?.result.dependencies.every((dependency, index) => fingerprintOf(dependency).content === entry.fingerprints[index])) return entry.result;

  const { isolated } = require("../../runtime/isolate") as typeof import("../../runtime/isolate");
  const { store } = require("./cache-store") as typeof import("./cache-store");
  return isolated(() => {
    const startedAt = Date.now();
    const result = compute();
    const fingerprints = result.dependencies.map(fingerprintOf);
    // The result may come from the text before such a change.
    if (fingerprints.some(({ changedAt }) => changedAt >= startedAt)) return result;
    const body = JSON.stringify({ result, fingerprints: fingerprints.map(({ content }) => content) } satisfies Entry<Result>);
    store(root, entryFile, `${sealOf(body)}\n${body}`);
    return result;
  });
}

function read<Result>(entryFile: string, sealOf: (body: string) => string): Entry<Result> | undefined {
  try {
    const text = readFileSync(entryFile, "utf8");
    const at = text.indexOf("\n");
    const body = text.slice(at + 1);
    return text.slice(0, at) === sealOf(body) ? (JSON.parse(body) as Entry<Result>) : undefined;
  } catch {
    return undefined;
  }
}
