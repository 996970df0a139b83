// Picks the project's scripts from a thread's coverage, and records the text of those that are not
// as on disk.
import fs from "node:fs";
import type { Profiler } from "node:inspector";
import path from "node:path";
import { OWN_CODE } from "../../load/own-package";
import { fileOfFrame } from "../../locate/paths";
import { record } from "../../output/recording";
import { isDependency } from "../../project/packages";
import { CompiledTexts } from "./compiled-texts";
import { SCRIPT_TEXT } from "./notes";
import type { ScriptCounts, ScriptIdentity, ScriptText } from "./notes";
import type { OwnSession } from "./own-session";
import { lengthOf, rangesOf } from "./ranges";

/** The file of a script, unless it is a dependency's, ours, or has none. */
export function projectFileOf(url: string, root: string): string | undefined {
  const file = fileOfFrame(url);
  if (file === undefined || file.startsWith(OWN_CODE)) return undefined;
  return file.includes("node_modules") && isDependency(file, root) ? undefined : file;
}

export class ProjectScripts {
  private readonly byId = new Map<string, ScriptIdentity>();
  /** Under Jest the same thousands of names come up after each test file. */
  private readonly filesByName = new Map<string, string | undefined>();
  private readonly compiled = new CompiledTexts((name) => this.fileOf(name));

  constructor(
    private readonly folder: string,
    private readonly root: string,
    private readonly session: OwnSession,
  ) {}

  countsIn(coverage: Profiler.ScriptCoverage[]): ScriptCounts[] {
    return coverage.flatMap((script) => {
      const file = this.fileOf(script.url);
      if (file === undefined) return [];
      const identity = this.byId.get(script.scriptId) ?? this.identify(script, file);
      this.byId.set(script.scriptId, identity);
      return { ...identity, ...rangesOf(script) };
    });
  }

  /** Those of the scripts that `countsIn` has been given. */
  files(): string[] {
    return [...this.byId.values()].map(({ file }) => file);
  }

  private fileOf(name: string): string | undefined {
    const { filesByName } = this;
    if (!filesByName.has(name)) filesByName.set(name, projectFileOf(name, this.root));
    return filesByName.get(name);
  }

  private identify(script: Profiler.ScriptCoverage, file: string): ScriptIdentity {
    try {
      const length = lengthOf(script);
      if (hasLength(fs.readFileSync(file, "utf8"), length)) return { file, length };
      const known = this.compiled.find(file, length);
      if (!known) return { file, hash: this.recordFromDebugger(script.scriptId) };
      this.recordOnce(known.hash, () => known);
      return { file, hash: known.hash };
    } catch {
      // The name is not a file's, or the script is gone.
      return { file };
    }
  }

  /** Gives the text's hash. */
  private recordFromDebugger(scriptId: string): string | undefined {
    const parsed = this.session.takeParsed(scriptId);
    if (!parsed) return undefined;
    const { hash, startColumn, sourceMapURL: url } = parsed;
    this.recordOnce(hash, () => {
      const whole = this.session.textOf(scriptId);
      const sourceMapUrl = url?.startsWith("data:") ? url : undefined;
      const text = sourceMapUrl ? whole.replace(sourceMapUrl, "") : whole;
      return { hash, text, startColumn, sourceMapUrl };
    });
    return hash;
  }

  /** Each worker of a test runner loads the same texts. An empty file tells the others. */
  private recordOnce(hash: string, read: () => ScriptText): void {
    const marker = path.join(this.folder, `${hash}.recorded`);
    if (fs.existsSync(marker)) return;
    record(this.folder, SCRIPT_TEXT, read());
    fs.writeFileSync(marker, "");
  }
}

/** Node may drop a byte-order mark. */
export function hasLength(text: string, length: number | undefined): boolean {
  return length === text.length || (length === text.length - 1 && text.startsWith("\uFEFF"));
}
