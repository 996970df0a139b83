// Follows one file through a process's life: keeps its history in step with other processes, and writes the result.
import fs from "node:fs";
import { refuse } from "../errors";
import type { Mode } from "../declare/types";
import type { Finding, Loaded, Place, Sighting } from "../model";
import { Journal } from "../output/journal";
import { storePart, writePatch } from "../output/patch-file";
import { checkWritable, nameToWrite, replaceSource } from "../output/source-file";
import { withState } from "../output/state";
import type { State } from "../output/state";
import type { Project } from "../project/project";
import { hashOf, readSource, scriptHashes } from "../project/source-text";
import type { SourceOnDisk } from "../project/source-text";
import type { Plan } from "../rules/template/plan";
import { applyEdits } from "../syntax/edits";
import { verifyWhole } from "../syntax/verify";
import { History } from "./history";
import type { JournalLine } from "./history";
import { NOT_ON_A_USE, leftAlone, obstacleOf } from "./triage";

/** Each edit is parsed in its statement; the whole file as well while that stays cheap. */
const WHOLE_FILE_CHECKS = 32;

/** The state folder and this file's part in it. */
interface Turn {
  state: State;
  name: string;
  journal: Journal<JournalLine>;
}

export class Follower {
  private history?: History;
  /** Kept apart from the journal's, for when nothing may be written. */
  private onlooker?: History;
  private journal?: Journal<JournalLine>;

  constructor(private readonly file: string, private readonly project: Project, private readonly mode: Exclude<Mode, "off">) {}

  isIgnored(place: Place): boolean {
    return this.look().sheet.isIgnoredAt(place);
  }

  handle(sighting: Sighting, place: Place, loaded: Loaded): Finding | undefined {
    if (this.mode === "log") return this.judge(this.look(), sighting, place, loaded);
    // Parsing is the slow part, and needs no lock.
    this.history ??= this.look();
    try {
      const name = nameToWrite(this.file, this.project.root);
      if (this.mode === "rewrite") checkWritable(this.file);
      const journal = (this.journal ??= new Journal([this.mode, `${hashOf(name)}.jsonl`]));
      return withState(this.project.root, (state) => this.takeTurn({ state, name, journal }, sighting, place, loaded));
    } catch (error) {
      const reason = obstacleOf(error);
      this.journal = undefined;
      const finding = this.judgeQuietly(sighting, place, loaded);
      return finding && { ...finding, status: "manual", reason: finding.status === "manual" && finding.before ? finding.reason : reason, fix: undefined };
    }
  }

  private judgeQuietly(sighting: Sighting, place: Place, loaded: Loaded): Finding | undefined {
    try {
      return this.judge(this.look(), sighting, place, loaded);
    } catch (error) {
      return leftAlone(sighting, obstacleOf(error));
    }
  }

  private look(): History {
    const disk = readSource(this.file);
    if (!this.onlooker?.sheet.source.bytes.equals(disk.bytes)) this.onlooker = new History(this.file, History.originOf(disk), this.history);
    return this.onlooker;
  }

  private judge(history: History, sighting: Sighting, place: Place, loaded: Loaded): Finding | undefined {
    const located = history.locate(sighting, place, loaded);
    if (typeof located !== "object") return history.sheet.isIgnoredAt(place) ? undefined : leftAlone(sighting, NOT_ON_A_USE);
    const { site } = history.add(located.use, sighting);
    return history.sheet.findingOf(site, history.sheet.plan([site]));
  }

  private takeTurn(turn: Turn, sighting: Sighting, place: Place, loaded: Loaded): Finding | undefined {
    const disk = readSource(this.file);
    let history = this.catchUp(turn, disk) ?? this.restart(turn, disk);
    let located = history.locate(sighting, place, loaded);
    if (located === "rewritten") {
      if (sighting.entries.length === 0) return undefined;
      if (!history.isLatest(loaded, sighting.script)) refuse("it is in code that was rewritten during this run; run again");
      history = this.restart(turn, disk);
      located = history.locate(sighting, place, { kind: "hash", hash: hashOf(disk.text) });
    }
    if (typeof located !== "object") return this.look().sheet.isIgnoredAt(place) ? undefined : leftAlone(sighting, NOT_ON_A_USE);

    const { site, isNew } = history.add(located.use, sighting);
    const { api, access, entries, argumentCount } = sighting;
    const plan = history.sheet.plan();
    if (isNew) turn.journal.append(turn.state, { seen: { api, access, entries, argumentCount }, at: located.offset });
    const finding = history.sheet.findingOf(site, plan);
    if (this.mode === "diff") {
      if (plan.edits.length <= WHOLE_FILE_CHECKS) verifyWhole(this.file, applyEdits(disk.text, plan.edits));
      storePart(turn.state, turn.name, history.sheet.source, plan.edits);
      writePatch(turn.state, this.project);
      return finding;
    }
    const hasWritten = this.rewrite(turn, history, plan, disk);
    if (finding?.status === "fixable") return { ...finding, status: "fixed" };
    return finding && hasWritten ? { ...finding, reason: `${finding.reason} (the edit made earlier is taken back)` } : finding;
  }

  private rewrite({ state, journal }: Turn, history: History, plan: Plan, disk: SourceOnDisk): boolean {
    const { source } = history.sheet;
    const text = applyEdits(source.text, plan.edits);
    const bytes = source.encode(text);
    if (bytes.equals(disk.bytes)) return false;
    if (plan.edits.length <= WHOLE_FILE_CHECKS) verifyWhole(this.file, text);
    replaceSource(state, this.file, disk.bytes, bytes);
    const line = { wrote: hashOf(bytes), scripts: scriptHashes(text), time: fs.statSync(this.file).ctimeMs };
    history.replay(line);
    journal.append(state, line);
    return true;
  }

  /** The history with what other processes added, if it ends in the text that is on disk. */
  private catchUp({ state, journal }: Turn, disk: SourceOnDisk): History | undefined {
    const read = journal.read(state);
    if (!read) return undefined;
    try {
      const [first] = read.lines;
      const history = read.isFresh ? first && "original" in first && new History(this.file, first, this.history) : this.history;
      if (!history || !read.lines.slice(read.isFresh ? 1 : 0).every((line) => history.replay(line))) return undefined;
      return history.latest === hashOf(disk.bytes) ? (this.history = history) : undefined;
    } catch {
      // A damaged journal costs only what it remembered.
      return undefined;
    }
  }

  private restart({ state, journal }: Turn, disk: SourceOnDisk): History {
    const origin = History.originOf(disk);
    this.history = new History(this.file, origin, this.onlooker?.sheet.source.text === disk.text ? this.onlooker : this.history);
    journal.restart(state, origin);
    return this.history;
  }
}
