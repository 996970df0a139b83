// An append-only file of JSON lines that several processes take turns at, under the lock.
// Each line carries a checksum of itself and all before it, so what is read back is what was written.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { hashOf } from "../project/source-text";
import type { State } from "./state";

/** Tells one journal from the next under the same name. */
const ID_LENGTH = 32;
const SUM_LENGTH = 16;

export class Journal<Line> {
  private id = "";
  private length = 0;
  private sum = "";

  constructor(private readonly name: readonly string[]) {}

  /** The lines that others added since our last turn: all of them when `isFresh`. Undefined when it is missing or damaged,
   * unless `salvages` lets a torn last line go. */
  read(state: State, salvages = false): { lines: Line[]; isFresh: boolean } | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(state.path(...this.name), "r");
      const { size } = fs.fstatSync(descriptor);
      const id = readRange(descriptor, 0, ID_LENGTH);
      const isFresh = id !== this.id || size < this.length;
      const rows = readRange(descriptor, isFresh ? ID_LENGTH + 1 : this.length, size).split("\n");
      if (rows.pop() !== "" && !salvages) return undefined;
      let sum = isFresh ? id : this.sum;
      const lines: Line[] = [];
      for (const row of rows) {
        const [stated, line] = JSON.parse(row) as [string, Line];
        sum = sumOf(sum, JSON.stringify(line));
        if (stated !== sum) return undefined;
        lines.push(line);
      }
      [this.id, this.length, this.sum] = [id, size, sum];
      return { lines, isFresh };
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  restart(state: State, first: Line): void {
    const id = randomBytes(ID_LENGTH / 2).toString("hex");
    const { row, sum } = rowOf(id, first);
    const content = Buffer.from(`${id}\n${row}`);
    state.write(state.path(...this.name), content);
    [this.id, this.length, this.sum] = [id, content.length, sum];
  }

  append(state: State, line: Line): void {
    const file = state.path(...this.name);
    const { row, sum } = rowOf(this.sum, line);
    try {
      fs.appendFileSync(file, row);
    } catch (error) {
      // Half a line, as a full disk leaves, would cost all that the journal remembers.
      fs.truncateSync(file, this.length);
      throw error;
    }
    [this.length, this.sum] = [this.length + Buffer.byteLength(row), sum];
  }
}

function rowOf(previousSum: string, line: unknown): { row: string; sum: string } {
  const json = JSON.stringify(line);
  const sum = sumOf(previousSum, json);
  return { row: `["${sum}",${json}]\n`, sum };
}

function sumOf(previousSum: string, json: string): string {
  return hashOf(previousSum + json).slice(0, SUM_LENGTH);
}

function readRange(descriptor: number, start: number, end: number): string {
  const bytes = Buffer.alloc(end - start);
  return bytes.toString("utf8", 0, fs.readSync(descriptor, bytes, 0, bytes.length, start));
}
