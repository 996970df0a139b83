import { definePack } from "../../declare/define-pack";
import type { Call, Pack, Rewrite } from "../../declare/types";
import { declareMembers, deprecationUrl } from "./members";
import { keepSerializable } from "./serialization";

export const SLOW_BUFFER: Rewrite = {
  replaceWith: "Buffer.allocUnsafeSlow({{arguments}})",
  needsNode: "5.12",
  url: deprecationUrl(30),
};

const TO_FROM: Rewrite = {
  replaceWith: "{{expression}}.from({{arguments}})",
  needsNode: "5.10",
  url: deprecationUrl(5),
};
const TO_ALLOC: Rewrite = { ...TO_FROM, replaceWith: "{{expression}}.alloc({{arguments.0}})" };

/** A query for `Buffer(...)`, with or without `new`. */
function callWith(attributes: string): string {
  return `.NewExpression${attributes}, .CallExpression${attributes}`;
}

export const bufferPack: Pack = definePack({
  module: "node:buffer",
  declare(buffer: typeof import("node:buffer")): void {
    const original = buffer.Buffer;
    declareMembers(buffer, {
      // Each replacement throws on the other's argument, so a type that was never seen cannot pass
      // quietly.
      Buffer: [
        // A literal decides without a run.
        {
          from: callWith("[arguments.length=1][arguments.0=.NumericLiteral]"),
          ...TO_ALLOC,
        },
        {
          from: [
            "StringLiteral",
            "NoSubstitutionTemplateLiteral",
            "TemplateExpression",
            "ArrayLiteralExpression",
          ]
            .map((kind) => callWith(`[arguments.0=.${kind}]`))
            .join(", "),
          ...TO_FROM,
        },
        {
          when: ({ args }: Call): boolean => typeof args[0] !== "number",
          ...TO_FROM,
        },
        {
          when: ({ args }: Call): boolean => args.length === 1,
          ...TO_ALLOC,
        },
        {
          message:
            "Use Buffer.alloc(size). Leave the other arguments out: the constructor does not fill with them, and alloc() would.",
          url: deprecationUrl(5),
        },
      ],
      SlowBuffer: SLOW_BUFFER,
    });
    if (buffer.Buffer === original) return;
    // One wrapper under both names, so that they stay equal to each other and to `buf.constructor`.
    if (globalThis.Buffer === original) globalThis.Buffer = buffer.Buffer;
    keepSerializable(original);
  },
});
