// The hooks for a Node that runs them in a thread of their own.
import fs from "node:fs";
import Module from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";
import type { Answer, Question } from "./answer-import";
import { loadSteps, resolveSteps, runAwaiting } from "./import-steps";
import type { Context, Next } from "./import-steps";

export interface Link {
  port: MessagePort;
  /** 1 while the program's thread waits for this one. */
  isBlocked: Int32Array;
  runsTypeScript: Int32Array;
}

export type Reply = { id: number } & ({ answer: Answer } | { error: Error });

const waiting = new Map<number, (reply: Reply) => void>();
const changedSources = new Map<string, string>();
let link: Link;
let questions = 0;

export function initialize(data: Link): void {
  link = data;
  link.port.on("message", (reply: Reply) => waiting.get(reply.id)?.(reply));
  link.port.unref();
  answerReadsOfChangedFiles();
}

export function resolve(specifier: string, context: Context, next: Next): Promise<unknown> {
  return runAwaiting(resolveSteps(specifier, context, next, Atomics.load(link.runsTypeScript, 0) === 1));
}

export async function load(url: string, context: Context, next: Next): Promise<unknown> {
  if (Atomics.load(link.isBlocked, 0)) return next(url, context);
  const loaded = await runAwaiting(loadSteps(url, context, next, ask));
  // Given a source, this Node would run the file with a lesser `require` that passes our hooks by.
  return loaded.shouldBeReloadedByCJSLoader ? { ...loaded, source: undefined } : loaded;
}

async function ask(question: Question): Promise<Answer> {
  const id = questions++;
  link.port.ref();
  const reply = await new Promise<Reply>((settle) => {
    waiting.set(id, settle);
    link.port.postMessage({ id, question });
  });
  waiting.delete(id);
  if (waiting.size === 0) link.port.unref();
  if ("error" in reply) throw reply.error;
  const { source, format } = reply.answer;
  if (source === undefined || format) changedSources.delete(question.file);
  else changedSources.set(question.file, source);
  return reply.answer;
}

/** tsx reads some files for itself. Only loaders run in this thread, so the program still sees the disk. */
function answerReadsOfChangedFiles(): void {
  const { readFile } = fs.promises;
  fs.promises.readFile = (async (...args: Parameters<typeof readFile>) => {
    const [file, encoding] = args;
    return (file instanceof URL && encoding === "utf8" ? changedSources.get(fileURLToPath(file)) : undefined) ?? readFile(...args);
  }) as typeof readFile;
  Module.syncBuiltinESMExports();
}
