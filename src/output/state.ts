// The `.deprewriter` folder, and the only way that files get written.
import fs from "node:fs";
import path from "node:path";
import { threadId } from "node:worker_threads";
import { Refusal, errorCode, messageOf, refuse } from "../errors";
import { realPath } from "../project/project";
import { withLock } from "./lock";

const STATE_FOLDER = ".deprewriter";
const FORMAT = 1;

/** The state folder while we hold its lock. */
export interface State {
  /** A path in the folder, whose parent exists. */
  path(...parts: string[]): string;
  /** Replaces a file whole or not at all, keeping its mode and owner. `isStillSafe` is asked at the last moment. */
  write(file: string, content: Buffer | string, isStillSafe?: () => boolean): void;
}

export function hasState(root: string, ...parts: string[]): boolean {
  return fs.existsSync(path.join(root, STATE_FOLDER, ...parts));
}

/** Runs `work` as the only writer in the project. */
export function withState<Result>(root: string, work: (state: State) => Result): Result {
  const folder = path.join(root, STATE_FOLDER);
  let hasStarted = false;
  try {
    ownFolder(folder);
    return withLock(path.join(folder, "lock"), (isHeld) => {
      const state = stateIn(folder, isHeld);
      markFormat(state);
      hasStarted = true;
      return work(state);
    });
  } catch (error) {
    if (error instanceof Refusal || errorCode(error) === undefined) throw error;
    refuse(hasStarted ? `writing failed (${messageOf(error)})` : `the state folder ${STATE_FOLDER} cannot be written (${messageOf(error)})`);
  }
}

/** A state folder of the project, for what needs no lock. */
export function stateFolder(root: string, name: string): string {
  withState(root, (state) => state.path(name, "any"));
  return path.join(root, STATE_FOLDER, name);
}

function stateIn(folder: string, isHeld: () => boolean): State {
  function pathOf(...parts: string[]): string {
    for (let depth = 1; depth < parts.length; depth++) ownFolder(path.join(folder, ...parts.slice(0, depth)));
    const file = path.join(folder, ...parts);
    // Appending would follow a link, and we never make one.
    if (fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(file);
    return file;
  }

  function write(file: string, content: Buffer | string, isStillSafe?: () => boolean): void {
    const replace = (draft: string): void => {
      try {
        writeDraft(draft, content, fs.statSync(file, { throwIfNoEntry: false }));
        if (!isHeld()) refuse("another process took over the lock; run again");
        if (isStillSafe && !isStillSafe()) refuse("the file changed while it was being rewritten; run again");
        fs.renameSync(draft, file);
      } catch (error) {
        fs.rmSync(draft, { force: true });
        throw error;
      }
    };
    // Drafted in here, so that a kill leaves nothing among the sources.
    const name = `draft-${process.pid}-${threadId}`;
    try {
      replace(path.join(folder, name));
    } catch (error) {
      if (errorCode(error) !== "EXDEV") throw error;
      replace(path.join(path.dirname(file), `${STATE_FOLDER}-${name}`));
    }
  }

  return { path: pathOf, write };
}

function writeDraft(draft: string, content: Buffer | string, like: fs.Stats | undefined): void {
  const descriptor = openFresh(draft, like ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, content);
    if (!like) return;
    try {
      fs.fchownSync(descriptor, like.uid, like.gid);
    } catch {
      // Only root may give a file away.
    }
    fs.fchmodSync(descriptor, like.mode & 0o7777);
  } finally {
    fs.closeSync(descriptor);
  }
}

function openFresh(file: string, mode: number): number {
  try {
    return fs.openSync(file, "wx", mode);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    fs.unlinkSync(file);
    return fs.openSync(file, "wx", mode);
  }
}

function ownFolder(folder: string): void {
  const found = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (found?.isDirectory()) return;
  if (found?.isSymbolicLink()) refuse(`the state folder ${STATE_FOLDER} holds or is a link, to ${realPath(folder)}; remove the link`);
  if (found && path.basename(folder) !== STATE_FOLDER) fs.unlinkSync(folder);
  fs.mkdirSync(folder, { recursive: true });
}

function markFormat(state: State): void {
  const marker = state.path("format");
  const found = fs.existsSync(marker) ? Number(fs.readFileSync(marker, "utf8")) : undefined;
  if (found === FORMAT && fs.existsSync(state.path(".gitignore"))) return;
  if (found !== undefined && found > FORMAT) refuse(`the state folder ${STATE_FOLDER} has format ${found}, from a newer deprewriter; upgrade, or delete the folder`);
  state.write(state.path(".gitignore"), "*\n");
  state.write(marker, `${FORMAT}\n`);
}
