// An append-only file of JSON lines that several processes take turns at, under the lock.
import fs from "node:fs";
import { hashOf } from "../project/source-text";
import type { State } from "./state";

/** Tells one journal from the next under the same name. */
const ID_LENGTH = 32;

export class Journal<Line> {
  private id = "";
  private length = 0;

  constructor(private readonly name: readonly string[]) {}

  /** The lines that others added since our last turn: all of them when `isFresh`. Undefined when it is missing or damaged. */
  read(state: State): { lines: Line[]; isFresh: boolean } | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(state.path(...this.name), "r");
      const { size } = fs.fstatSync(descriptor);
      const id = readRange(descriptor, 0, ID_LENGTH);
      const isFresh = id !== this.id || size < this.length;
      const text = readRange(descriptor, isFresh ? ID_LENGTH + 1 : this.length, size);
      if (text !== "" && !text.endsWith("\n")) return undefined;
      const lines = text.split("\n").slice(0, -1).map((line) => JSON.parse(line) as Line);
      [this.id, this.length] = [id, size];
      return { lines, isFresh };
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  restart(state: State, first: Line): void {
    const id = hashOf(`${process.pid} ${process.uptime()} ${this.id} ${this.length}`).slice(0, ID_LENGTH);
    const content = Buffer.from(`${id}\n${JSON.stringify(first)}\n`);
    fs.rmSync(state.path(...this.name), { force: true, recursive: true });
    state.write(state.path(...this.name), content);
    [this.id, this.length] = [id, content.length];
  }

  append(state: State, line: Line): void {
    const content = Buffer.from(`${JSON.stringify(line)}\n`);
    fs.appendFileSync(state.path(...this.name), content);
    this.length += content.length;
  }
}

function readRange(descriptor: number, start: number, end: number): string {
  const bytes = Buffer.alloc(end - start);
  return bytes.toString("utf8", 0, fs.readSync(descriptor, bytes, 0, bytes.length, start));
}
