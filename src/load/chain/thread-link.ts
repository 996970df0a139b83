// Without synchronous hooks, those for `import` run in a thread of their own, which asks this one about each file.
import Module from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel } from "node:worker_threads";
import { answerImport } from "./answer-import";
import type { Question } from "./answer-import";
import { chain, sharedFlag } from "./chain";
import type { Link, Reply } from "./hook-thread";

export function startHookThread(): void {
  const { port1, port2 } = new MessageChannel();
  const isBlocked = sharedFlag();
  port1.on("message", ({ id, question }: { id: number; question: Question }) => {
    try {
      port1.postMessage({ id, answer: answerImport(question) } satisfies Reply);
    } catch (error) {
      port1.postMessage({ id, error: error instanceof Error ? error : new Error(String(error)) } satisfies Reply);
    }
  });
  port1.unref();

  const data: Link = { port: port2, isBlocked, runsTypeScript: chain.runsTypeScript };
  const { register } = Module;
  register(pathToFileURL(path.join(__dirname, "hook-thread.js")), { data, transferList: [port2] });

  // A later loader's files pass through our hooks while this thread waits for it, and could not answer.
  Module.register = ((...args: Parameters<typeof register>) => {
    Atomics.store(isBlocked, 0, 1);
    try {
      register(...args);
    } finally {
      Atomics.store(isBlocked, 0, 0);
    }
  }) as typeof register;
  Module.syncBuiltinESMExports();
}
