import { expect, test } from "vitest";
import { readEntries } from "../../src/runtime/entries";

test("an older template is kept with its entry", () => {
  const older = "limit != null ? {{receiver}}.limit : 1";
  expect(readEntries({ to: "limit ?? 1", older })[0]?.entry.older).toBe(older);
});

test.each([
  [{ to: "limit", needsNode: ">=14" }, /must be a version such as "14.14", not ">=14"/],
  [{ older: "limit" }, /needs a "to" or "replaceWith"/],
  [{ to: "limit ?? 1", older: "limit ?" }, /does not parse/],
  [{ to: "limit ?? 1", older: "size || 1" }, /same member .* not "size"/],
])("%j is a bad declaration", (rewrite, message) => {
  expect(() => readEntries(rewrite)).toThrow(message);
});
