import { definePack } from "../../declare/define-pack";
import type { Call, Pack, Rewrite } from "../../declare/types";
import { NODE_MAJOR, declareMembers, deprecationUrl } from "./members";

type FileSystem = typeof import("node:fs");

// Later versions throw on these forms, and an edit would turn that into a deletion or a truncation.
const REMOVES_RECURSIVELY = NODE_MAJOR < 25;
const TRUNCATES_DESCRIPTORS = NODE_MAJOR < 24;

export const fsPack: Pack = definePack({
  module: "node:fs",
  declare(fs: FileSystem): void {
    const { lstatSync } = fs;
    declareMembers(fs, {
      exists: {
        message:
          "Use fs.access(), whose callback gets an error or null instead of a boolean, or fs.existsSync().",
        url: deprecationUrl(34),
      },
      lchmod: {
        message: "It works on macOS only, and has no replacement.",
        url: deprecationUrl(35),
      },
      lchmodSync: {
        message: "It works on macOS only, and has no replacement.",
        url: deprecationUrl(36),
      },
      rmdir: recursiveRemoval("rm", lstatSync),
      rmdirSync: recursiveRemoval("rmSync", lstatSync),
      truncate: descriptorTruncation("ftruncate"),
      truncateSync: descriptorTruncation("ftruncateSync"),
    });
    declareMembers(fs.promises, { rmdir: recursiveRemoval("rm", lstatSync) });
  },
});

function recursiveRemoval(replacement: string, lstatSync: FileSystem["lstatSync"]): Rewrite[] {
  const isRecursive = ({ args }: Call): boolean => Boolean(args[1]?.recursive);
  function rmDoesTheSame(call: Call): boolean {
    const [path, options] = call.args;
    if (!REMOVES_RECURSIVELY || !isRecursive(call) || "force" in options) return false;
    try {
      return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true;
    } catch {
      return false;
    }
  }
  return [
    { when: rmDoesTheSame, to: replacement, needsNode: "14.14", url: deprecationUrl(147) },
    {
      when: isRecursive,
      message: `Use ${replacement}() with the same options. Unlike this, it also removes a file or a link, and obeys \`force\`.`,
      url: deprecationUrl(147),
    },
  ];
}

function descriptorTruncation(replacement: string): Rewrite {
  const when = ({ args }: Call): boolean => typeof args[0] === "number";
  return TRUNCATES_DESCRIPTORS
    ? { when, to: replacement, url: deprecationUrl(81) }
    : { when, message: `Use ${replacement}() for a file descriptor.`, url: deprecationUrl(81) };
}
