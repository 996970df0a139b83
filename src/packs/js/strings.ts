import type { Replacement, Rewrite } from "../../declare/types";

/** Short enough for a sum of two to be exact. */
const WHOLE_NUMBER = /^\d{1,15}$/;
const WITH_LENGTH = `.CallExpression[arguments.length=2][arguments.1=~${WHOLE_NUMBER}]`;
const FROM_ZERO = ".CallExpression[arguments.length=2][arguments.0=~/^0$/]";
const ARITHMETIC = /^([-+*%]|\/)$/;
const USE_SLICE = "Use slice().";

const substr: Rewrite[] = [
  // Both read their first argument alike, whatever it is.
  {
    from: ".CallExpression[arguments.length=0], .CallExpression[arguments.length=1][arguments.0!=.SpreadElement]",
    to: "slice",
    message: USE_SLICE,
  },
  { from: `${WITH_LENGTH}[arguments.0=~/^0$/]`, to: "slice", message: USE_SLICE },
  {
    from: `${WITH_LENGTH}[arguments.0=~${WHOLE_NUMBER}]`,
    to: "slice({{arguments.0}}, {{arguments.0}} + {{arguments.1}})",
    message: USE_SLICE,
  },
  // With a shorter length, the two differ on a string that is shorter than the start asks for.
  {
    from: `${WITH_LENGTH}[arguments.0=~/^-[1-9]\\d*$/][arguments.0.operand="{{arguments.1}}"]`,
    to: "slice({{arguments.0}})",
    message: USE_SLICE,
  },
  // A negative start counts from the end, so adding the length to it could pass zero.
  {
    from: `${WITH_LENGTH}[arguments.0!=.SpreadElement]`,
    to: "slice({{arguments.0}}).slice(0, {{arguments.1}})",
    message: USE_SLICE,
  },
  // Arithmetic never gives undefined, which is "to the end" for substr() and NaN for Math.max().
  {
    from: `${FROM_ZERO}[arguments.1=.BinaryExpression][arguments.1.operatorToken=~${ARITHMETIC}]`,
    to: "slice(0, Math.max({{arguments.1}}, 0))",
    message: USE_SLICE,
  },
  {
    from: FROM_ZERO,
    message:
      "Use slice(0, length) if the length is never negative, else slice(0, Math.max(length, 0)) if it is never undefined.",
  },
  {
    message:
      "Use slice(start, start + length) if both are numbers and never negative, else slice(start).slice(0, Math.max(length, 0)).",
  },
];

export const strings: Record<string, Replacement> = {
  "String.prototype.substr()": substr,
  "String.prototype.trimLeft()": { to: "trimStart", needsNode: "10", message: "Use trimStart()." },
  "String.prototype.trimRight()": { to: "trimEnd", needsNode: "10", message: "Use trimEnd()." },
};

/** The element that each method makes, and the attribute that takes its argument. */
const ELEMENTS: Record<string, [element: string, attribute?: string]> = {
  anchor: ["a", "name"],
  big: ["big"],
  blink: ["blink"],
  bold: ["b"],
  fixed: ["tt"],
  fontcolor: ["font", "color"],
  fontsize: ["font", "size"],
  italics: ["i"],
  link: ["a", "href"],
  small: ["small"],
  strike: ["strike"],
  sub: ["sub"],
  sup: ["sup"],
};

export const htmlMethods: Record<string, Replacement> = Object.fromEntries(
  Object.entries(ELEMENTS).map(([method, [element, attribute]]) => [
    `String.prototype.${method}()`,
    htmlRewrite(element, attribute),
  ]),
);

function htmlRewrite(element: string, attribute: string | undefined): Rewrite[] {
  if (attribute !== undefined) {
    const markup = `\`<${element} ${attribute}="\${value}">\${text}</${element}>\``;
    return [{ message: `Write ${markup}, with each " in the value as &quot;.` }];
  }
  // A template literal would turn a missing string into "undefined", where the method throws.
  return [{ message: `Write \`<${element}>\${text}</${element}>\`.` }];
}

export const escapes: Record<string, Replacement> = {
  "escape()": {
    message:
      "Use encodeURIComponent(), unless what reads the result needs this encoding: it differs for @ + / ! ~ ' ( ) and beyond ASCII.",
  },
  "unescape()": {
    message:
      "Use decodeURIComponent(), unless the text came from escape(): it reads UTF-8, and throws on %uXXXX or a stray %.",
  },
};
