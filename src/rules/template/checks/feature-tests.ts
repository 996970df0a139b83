// Tells whether a condition tests for a feature, and what it gives where the feature is missing.
import ts from "typescript";
import { isMemberAccess, nameToken, unwrap } from "../../../syntax/tree";
import { isNamedAsFlag, returnedBy, valuesOf, valuesOfProperty } from "./feature-flags";
import { isCalledNearby, isFeature, readsFeature } from "./features";
import type { Feature } from "./features";

/** Truthy, falsy, depending on more than the feature, or no test for it at all. */
export type Outcome = boolean | "either" | "unrelated";

interface Question {
  features: Feature[];
  /** The flags and functions that were followed, which may refer to each other. */
  followed: Set<ts.Node>;
}

const { SyntaxKind } = ts;
const IS_EQUALITY = new Map([
  [SyntaxKind.EqualsEqualsToken, true],
  [SyntaxKind.EqualsEqualsEqualsToken, true],
  [SyntaxKind.ExclamationEqualsToken, false],
  [SyntaxKind.ExclamationEqualsEqualsToken, false],
]);
const TESTS_VALUE = /(^Boolean|is_?(function|callable|fn|defined|undefined|nil))$/i;
const TESTS_KEY = /\b(has|hasIn|hasOwn|hasOwnProperty|getOwnPropertyDescriptor)(\.call)?$/;

export function outcomeWithout(features: Feature[], test: ts.Expression): Outcome {
  return outcomeOf(test, { features, followed: new Set() });
}

function outcomeOf(expression: ts.Expression, question: Question): Outcome {
  const node = unwrap(expression);
  if (testsFeature(node, question.features)) return false;
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    return negated(outcomeOf(node.operand, question));
  }
  if (ts.isAwaitExpression(node)) return outcomeOf(node.expression, question);
  if (ts.isTypeOfExpression(node)) return undecided([outcomeOf(node.expression, question)]);
  if (ts.isConditionalExpression(node)) return undecided([outcomeOf(node.condition, question)]);
  if (ts.isBinaryExpression(node)) return outcomeOfOperator(node, question);
  if (isCutShort(node, question.features)) return false;
  if (ts.isCallExpression(node)) return outcomeOfCall(node, question);
  return outcomeOfFlag(node, question);
}

function testsFeature(node: ts.Expression, features: Feature[]): boolean {
  if (!isMemberAccess(node)) return readsFeature(node, features);
  const key = nameToken(node)?.text;
  return key !== undefined && testsKey(key, node.expression, features);
}

/** Whoever asks for a method means the feature, whichever object is asked. */
function testsKey(key: string, holder: ts.Expression, features: Feature[]): boolean {
  if (isFeature(key, holder, features)) return true;
  return isFeature(key, holder, features, true) && isCalledNearby(key, holder);
}

function outcomeOfOperator(node: ts.BinaryExpression, question: Question): Outcome {
  const { left, right, operatorToken } = node;
  switch (operatorToken.kind) {
    case SyntaxKind.AmpersandAmpersandToken:
      return joined([outcomeOf(left, question), outcomeOf(right, question)], false);
    case SyntaxKind.BarBarToken:
    case SyntaxKind.QuestionQuestionToken:
      return joined([outcomeOf(left, question), outcomeOf(right, question)], true);
    case SyntaxKind.InKeyword: {
      const isTest = ts.isStringLiteralLike(left) && testsKey(left.text, right, question.features);
      return isTest ? false : "unrelated";
    }
    case SyntaxKind.InstanceOfKeyword:
      return right.getText() === "Function" ? outcomeOf(left, question) : "unrelated";
    case SyntaxKind.EqualsToken:
      return outcomeOf(right, question);
  }
  const isEquality = IS_EQUALITY.get(operatorToken.kind);
  if (isEquality === undefined) return "unrelated";
  const forwards = equals(unwrap(left), unwrap(right), question);
  const outcome =
    forwards === "unrelated" ? equals(unwrap(right), unwrap(left), question) : forwards;
  return isEquality ? outcome : negated(outcome);
}

/** A comparison with any other value asks what the member holds, and not whether it is there. */
function equals(subject: ts.Expression, other: ts.Expression, question: Question): Outcome {
  if (ts.isStringLiteralLike(other)) {
    const value = ts.isIdentifier(subject) ? (valuesOf(subject)[0] ?? subject) : subject;
    if (!ts.isTypeOfExpression(value)) return "unrelated";
    const operand = unwrap(value.expression);
    // As in `testsKey`, a method's holder does not matter.
    const isTest =
      readsFeature(operand, question.features, other.text === "function") ||
      outcomeOf(operand, question) === false;
    return isTest ? other.text === "undefined" : "unrelated";
  }
  if (other.kind === SyntaxKind.TrueKeyword) return outcomeOf(subject, question);
  const isFalsy = /^(undefined|null|false|void 0)$/.test(other.getText());
  return isFalsy ? undecided([outcomeOf(subject, question)]) : "unrelated";
}

/** `cart.add?.(1)` and `util.types?.isDate(1)`. */
function isCutShort(node: ts.Expression, features: Feature[]): boolean {
  for (let link = node; ts.isOptionalChain(link); link = link.expression) {
    const isOptional = !ts.isNonNullExpression(link) && link.questionDotToken !== undefined;
    if (isOptional && testsFeature(unwrap(link.expression), features)) return true;
  }
  return false;
}

function outcomeOfCall(call: ts.CallExpression, question: Question): Outcome {
  const callee = unwrap(call.expression);
  if (!ts.isIdentifier(callee) && !isMemberAccess(callee)) return "unrelated";
  const [first] = call.arguments;
  if (first && TESTS_VALUE.test(callee.getText())) return undecided([outcomeOf(first, question)]);

  const key = call.arguments.at(-1);
  const isOwnFunction = ts.isIdentifier(callee);
  const mayTestKey = isOwnFunction || TESTS_KEY.test(callee.getText());
  if (mayTestKey && first && key && ts.isStringLiteralLike(key)) {
    const holder = first === key && isMemberAccess(callee) ? callee.expression : first;
    if (testsKey(key.text, holder, question.features)) return "either";
  }
  if (isNamedAsFlag(callee, question.features)) return false;
  return isOwnFunction ? outcomeOfValues(returnedBy(callee), question) : "unrelated";
}

function outcomeOfFlag(node: ts.Expression, question: Question): Outcome {
  const values = ts.isIdentifier(node) ? valuesOf(node) : valuesOfProperty(node);
  const outcome = outcomeOfValues(values, question);
  // Its name is all that there is to see of a flag that another file sets.
  return outcome === "unrelated" && isNamedAsFlag(node, question.features) ? false : outcome;
}

function outcomeOfValues(values: ts.Expression[], question: Question): Outcome {
  const { followed } = question;
  const fresh = values.filter((value) => !followed.has(value));
  for (const value of fresh) followed.add(value);
  const outcomes = fresh.map((value) => outcomeOf(value, question));
  return outcomes.length === 1 ? (outcomes[0] as Outcome) : undecided(outcomes);
}

function negated(outcome: Outcome): Outcome {
  return typeof outcome === "boolean" ? !outcome : outcome;
}

/** `decisive` is the outcome of one operand that settles the whole. */
function joined(outcomes: Outcome[], decisive: boolean): Outcome {
  if (outcomes.includes(decisive)) return decisive;
  return outcomes.every((each) => each === !decisive) ? !decisive : undecided(outcomes);
}

function undecided(outcomes: Outcome[]): Outcome {
  return outcomes.every((each) => each === "unrelated") ? "unrelated" : "either";
}
