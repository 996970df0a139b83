import fs from "node:fs";
import Module from "node:module";
import path from "node:path";

type Members = Record<string, unknown>;

// Node's own loader calls these too, so private copies would not be enough.
const originals = [
  ...membersOf(fs, (key) => key.endsWith("Sync")),
  ...membersOf(path, () => true),
  ...membersOf(Module, (key) => key === "_load"),
];

/** Runs `work` with the file system functions as they were when we loaded, then puts the program's mocks back. */
export function withoutMocks<Result>(work: () => Result): Result {
  const mocks = originals.filter(({ owner, key, value }) => owner[key] !== value).map((member) => ({ ...member, mock: member.owner[member.key] }));
  for (const { owner, key, value } of mocks) Reflect.set(owner, key, value);
  try {
    return work();
  } finally {
    for (const { owner, key, mock } of mocks) Reflect.set(owner, key, mock);
  }
}

function membersOf(owner: object, wanted: (key: string) => boolean): { owner: Members; key: string; value: unknown }[] {
  return Object.entries(Object.getOwnPropertyDescriptors(owner))
    .filter(([key, { value }]) => wanted(key) && typeof value === "function")
    .map(([key, { value }]) => ({ owner: owner as Members, key, value: value as unknown }));
}
