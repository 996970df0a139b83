// Has a formatter format texts in memory, in child processes with a time limit.
import { spawnSync } from "node:child_process";
import type { SpawnSyncOptionsWithStringEncoding } from "node:child_process";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { Worker } from "node:worker_threads";
import { errorCode } from "../errors";
import { isRecord } from "../project/json-file";
import { manifestIn } from "../project/packages";
import { valuesOf } from "./script-options";
import type { Answer, FileText, Formatter, PrettierRequest } from "./types";

type Failure = Extract<Answer, { failure: string }>;

interface Ended {
  /** What it wrote, by file descriptor. */
  output: (string | null)[];
  failure?: Failure;
}

export const START_LIMIT_MS = 15_000;
const CHARACTERS_PER_MS = 25;
const MAX_OUTPUT_BYTES = 500 * 1024 * 1024;
const GIST_LENGTH = 200;
/** The options of a script that decide the result. No other is passed on, least of all `--write`. */
const PASSED_OPTIONS = {
  oxfmt: ["-c", "--config", "--ignore-path"],
  Biome: [
    "--config-path",
    "--indent-style",
    "--indent-width",
    "--line-ending",
    "--line-width",
    "--quote-style",
    "--semicolons",
    "--trailing-commas",
  ],
};

/** One answer for each of `files`. `startLimit` is the time allowed beyond what their size needs. */
export function runFormatter(request: PrettierRequest, startLimit: number): Answer[] {
  const { formatter, files } = request;
  if (formatter.name === "Prettier") return runPrettier(request, startLimit);
  const options = PASSED_OPTIONS[formatter.name].flatMap((option) =>
    valuesOf(option, formatter.scriptArguments).map((value) => `${option}=${value}`),
  );
  let hang: Failure | undefined;
  return files.map((each) => {
    if (hang) return hang;
    const args = [...commandFor(formatter, each.file), ...options];
    const { output, failure } = runNode(args, each.text, formatter, limitFor([each], startLimit));
    if (failure?.hasHung) hang = failure;
    return failure ?? { text: output[1] ?? "" };
  });
}

/** As `runFormatter`, without blocking. It gives no answers if its thread fails. */
export function runFormatterInThread(
  ...workerData: Parameters<typeof runFormatter>
): Promise<Answer[]> {
  return new Promise<Answer[]>((resolve, reject) => {
    new Worker(require.resolve("./formatter-thread"), { workerData })
      .on("message", resolve)
      .on("error", reject)
      .on("exit", reject);
  }).catch(() => []);
}

function runPrettier(request: PrettierRequest, startLimit: number): Answer[] {
  const { formatter, files } = request;
  const args = [require.resolve("./prettier-process")];
  const limit = limitFor(files, startLimit);
  const { output, failure } = runNode(args, JSON.stringify(request), formatter, limit);
  const finishedLines = (output[3] ?? "").split("\n").slice(0, -1);
  return files.map((_, at) => {
    const line = finishedLines[at];
    if (line === undefined) return failure ?? { failure: "ended without an answer" };
    const answer = JSON.parse(line) as { text?: unknown; failure?: string };
    if (typeof answer.text === "string") return { text: answer.text };
    return failedWith(answer.failure ?? "it returned no text");
  });
}

function commandFor({ name, installedIn }: Formatter, file: string): string[] {
  const { bin }: Record<string, unknown> = { ...manifestIn(installedIn) };
  const script = path.join(installedIn, String(isRecord(bin) ? bin[name.toLowerCase()] : bin));
  if (name === "Biome") return [script, "format", `--stdin-file-path=${file}`];
  return [script, `--stdin-filepath=${file}`];
}

function limitFor(files: FileText[], startLimit: number): number {
  const length = files.reduce((sum, { text }) => sum + text.length, 0);
  return startLimit + Math.round(length / CHARACTERS_PER_MS);
}

function runNode(args: string[], input: string, formatter: Formatter, timeout: number): Ended {
  // Biome's script starts a binary, which only a signal to the whole group reaches.
  const detached = formatter.name === "Biome" && process.platform !== "win32";
  const options: SpawnSyncOptionsWithStringEncoding & { detached: boolean } = {
    cwd: formatter.folder,
    env: { ...process.env, DEPREWRITER: "off", DEPREWRITER_RULES: "" },
    input,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: MAX_OUTPUT_BYTES,
    timeout,
    killSignal: "SIGKILL",
    detached,
  };
  const result = spawnSync(process.execPath, args, options);
  const { pid, status, signal, error } = result;
  // It is null when the process could not be started.
  const output = (result.output as Ended["output"] | null) ?? [];
  if (errorCode(error) === "ETIMEDOUT") {
    if (detached) killGroup(pid);
    const failure = `did not finish in ${Math.round(timeout / 1000)} s`;
    return { output, failure: { failure, hasHung: true } };
  }
  if (status === 0) return { output };
  const ending = error?.message ?? signal ?? `status ${status}`;
  return { output, failure: failedWith(output[2]?.trim() || ending) };
}

function killGroup(pid: number): void {
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // Nothing of it is left.
  }
}

function failedWith(message: string): Failure {
  const lines = stripVTControlCharacters(message).split("\n");
  const telling = lines.find((line) => /^\s*(\w*Error\b|×)/.test(line)) ?? lines[0] ?? "";
  const gist = telling.replace(/\p{Cc}/gu, " ").trim();
  return { failure: `failed (${gist.slice(0, GIST_LENGTH)})` };
}
