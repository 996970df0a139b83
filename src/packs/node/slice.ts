import type { CommonMemberPack } from "../common-member";
import { declareMembers, deprecationUrl } from "./members";

export const slicePack: CommonMemberPack = {
  module: "node:buffer",
  // A look at the stack takes a few microseconds.
  callLimit: 10_000,
  declare({ Buffer }: typeof import("node:buffer")): void {
    declareMembers(Buffer.prototype as object, {
      slice: [
        {
          from: ".CallExpression[arguments.length>0]",
          to: "subarray",
          // Node 6 has it too, but there it gives a plain Uint8Array.
          needsNode: "8",
          url: deprecationUrl(158),
        },
        {
          message:
            "On a Buffer it makes no copy. Use Buffer.from(buffer) for a copy, or subarray() for a view.",
          url: deprecationUrl(158),
        },
      ],
    });
  },
};
