// Reports a value that has failed its check.
import { SIGNATURE_HINT } from "../../support/failure";
import { defineHidden, handOver, isWarnMode, logFailure } from "../../support/host";
import { ERROR_CODE, RETURN } from "../names";
import { newState } from "./check-state";
import type { CheckState, Predicate } from "./check-state";
import { callerOf, isFirstAt } from "./places";
import type { Check } from "./places";
import { realm } from "./realm";
import { show, showKey } from "./show";

/** The innermost wrong part of a value. */
interface Mismatch {
  /** Empty for the value itself. */
  path: string;
  expected: string;
  actual: unknown;
  shown: string;
}

/** Throws, or in warn mode logs and gives back the value. `test` is given for a type with parts. */
export function fail(
  value: unknown,
  functionName: string,
  parameter: string,
  type: string,
  check: Check,
  test?: Predicate,
): unknown {
  const warns = isWarnMode();
  if (warns && !isFirstAt(check, `${functionName} ${parameter}`)) return value;
  const mismatch = findMismatch(value, type, test);
  const message = `${functionName}: ${subjectOf(parameter)}` + complaint(mismatch, type);
  if (warns) {
    const subject = `${functionName}:${parameter}`;
    if (!handOver({ rule: "signature", subject, message }, check)) {
      logFailure(
        `SignatureError: ${message}`,
        `SignatureError: ${withHint(message)}`,
        callerOf(check),
      );
    }
    return value;
  }
  const error = signatureError(message, functionName, parameter, mismatch);
  realm().G.Error.captureStackTrace?.(error, check);
  realm().thrown = error;
  throw error;
}

/** Runs the test again, this time with a trail that leads to the wrong part. */
function findMismatch(value: unknown, type: string, test?: Predicate): Mismatch {
  const host = realm().G;
  const trail: CheckState["trail"] = new host.Map();
  try {
    test?.(value, newState(trail));
    let path = "";
    let innermost = { expected: type, actual: value };
    for (let part = trail.get(value); part; part = part.inner) {
      path += showKey(part.key);
      innermost = part;
    }
    const { expected, actual } = innermost;
    return { path, expected, actual, shown: show(actual, 2) };
  } catch {
    // The value is too deep for the stack, or throws when it is looked at.
    return { path: "", expected: type, actual: value, shown: "another value" };
  }
}

function subjectOf(parameter: string): string {
  if (parameter === RETURN) return "return value";
  return parameter.indexOf("arguments") === 0 ? parameter : `parameter ${parameter}`;
}

function complaint(mismatch: Mismatch, type: string): string {
  const { path, expected, shown } = mismatch;
  const shortPath = path.length > 200 ? `${path.slice(0, 100)}...${path.slice(-100)}` : path;
  const within = path ? ` (in ${type})` : "";
  return `${shortPath} must be ${expected}, got ${shown}${within}`;
}

function withHint(message: string): string {
  const hint = SIGNATURE_HINT;
  return `${message}. ${hint}`;
}

function signatureError(
  message: string,
  functionName: string,
  parameter: string,
  mismatch: Mismatch,
): TypeError {
  const host = realm().G;
  // Node prints an error under the name of its class.
  const ErrorClass = class SignatureError extends host.TypeError {} as TypeErrorConstructor;
  const error = new ErrorClass(withHint(message));
  const { path, expected, actual } = mismatch;
  defineHidden(error, "name", "SignatureError");
  defineHidden(error, "actual", actual);
  return host.Object.assign(error, { code: ERROR_CODE, functionName, parameter, path, expected });
}
