// The functions that are written for one file's types. A predicate says whether a value has a type.
// A check gives back its value if it has the type, and reports it otherwise.
import { literal } from "./code";
import { codeHash } from "./code-hash";
import { HELPERS, PREFIX, SUFFIX_MARK } from "./names";

const PREDICATE_NAME = new RegExp(`${PREFIX.predicate}\\w+${SUFFIX_MARK}`, "g");
const COLLECTION_HELPERS = [HELPERS.items, HELPERS.values, HELPERS.entries];

interface Check {
  name: string;
  test: string;
  typeText: string;
  /** The test as a function, where it looks inside the value. */
  predicate: string | undefined;
}

export class GeneratedFunctions {
  private readonly takenNames = new Set<string>();
  private readonly bodies = new Map<string, string>();
  private readonly callees = new Map<string, string[]>();
  private readonly predicateByBody = new Map<string, string>();
  /** Of each body alone, with numbers in place of the predicates' names. */
  private readonly bodyHashes = new Map<string, string>();
  private readonly checks = new Map<string, Check>();

  /** A name for a predicate whose body is defined later, so that the body can use it. */
  reservePredicate(typeText: string): string {
    return this.newName(PREFIX.predicate, typeText);
  }

  define(name: string, body: string): void {
    this.bodies.set(name, body);
    this.callees.set(name, predicatesIn(body));
  }

  /** The name of a predicate for a test of `v`. */
  predicateWith(test: string, typeText: string): string {
    const [first] = predicatesIn(test);
    if (first !== undefined && test === `${first}(v, s)`) return first;
    const known = this.predicateByBody.get(test);
    if (known !== undefined) return known;
    const name = this.reservePredicate(typeText);
    this.define(name, test);
    this.predicateByBody.set(test, name);
    return name;
  }

  /** The name of a check for a test of `v`. */
  checkWith(test: string, typeText: string): string {
    const key = `${test}\n${typeText}`;
    const known = this.checks.get(key);
    if (known) return known.name;
    const name = this.newName(PREFIX.check, typeText);
    const looksInside = test.includes(PREFIX.anyRule);
    const predicate = looksInside ? this.predicateWith(test, typeText) : undefined;
    this.checks.set(key, { name, test, typeText, predicate });
    return name;
  }

  /** The predicates that the code calls, directly or not. */
  reachedFrom(code: string): Set<string> {
    const reached = new Set(predicatesIn(code));
    for (const name of reached) {
      for (const callee of this.callees.get(name) ?? []) reached.add(callee);
    }
    return reached;
  }

  /** The declarations of all checks and of the predicates that they need. */
  sources(): string[] {
    const checks = [...this.checks.values()];
    const predicates = this.reachedFrom(checks.map(({ predicate }) => predicate).join());
    return [
      ...checks.map(checkSource),
      ...[...predicates].flatMap((name) => this.predicateSources(name)),
    ];
  }

  private predicateSources(name: string): string[] {
    const body = this.bodies.get(name) as string;
    if (!this.isLevel(name, body)) return [predicateSource(name, body)];
    // The body goes into a function that is called only within the check's bounds.
    const inner = name.replace(SUFFIX_MARK, () => `$${SUFFIX_MARK}`);
    const shared = `${HELPERS.firstCopy}(${inner}, "${this.identityOf(name)}")`;
    return [
      predicateSource(name, `${HELPERS.once}(v, s, ${shared})`),
      predicateSource(inner, body),
    ];
  }

  /** The same in every file where the predicate and all that it calls do the same, whatever their names. */
  private identityOf(name: string): string {
    const positions = new Map([...this.reachedFrom(name)].map((each, at) => [each, at]));
    const parts = [...positions.keys()].map((each) => {
      const callees = (this.callees.get(each) ?? []).map((callee) => positions.get(callee));
      return `${this.bodyHashOf(each)}(${callees.join()})`;
    });
    return codeHash(parts.join());
  }

  private bodyHashOf(name: string): string {
    let hash = this.bodyHashes.get(name);
    if (hash === undefined) {
      const callees = this.callees.get(name) ?? [];
      const body = this.bodies.get(name) as string;
      hash = codeHash(body.replace(PREDICATE_NAME, (callee) => `#${callees.indexOf(callee)}`));
      this.bodyHashes.set(name, hash);
    }
    return hash;
  }

  /** Whether the type is recursive, or a collection that holds collections. */
  private isLevel(name: string, body: string): boolean {
    if (handsOnItsValue(body)) return false;
    const reached = this.reachedFrom(body);
    if (reached.has(name)) return true;
    return isCollection(body) && [...reached].some((inner) => isCollection(this.bodies.get(inner)));
  }

  /** Names come from the types, so a new annotation does not rename the checks of the others. */
  private newName(prefix: string, typeText: string): string {
    const words = typeText.replaceAll("[]", "s").match(/[a-z\d]+/gi) ?? ["type"];
    const stem = prefix + words.slice(0, 3).join("_").slice(0, 24);
    let name = stem;
    for (let count = 2; this.takenNames.has(name); count++) name = `${stem}_${count}`;
    this.takenNames.add(name);
    return name + SUFFIX_MARK;
  }
}

function predicatesIn(code: string): string[] {
  return [...new Set(code.match(PREDICATE_NAME))];
}

/** As a tagged union does. The predicate that gets the value is then the level. */
function handsOnItsValue(body: string): boolean {
  return predicatesIn(body.replaceAll(`${SUFFIX_MARK}(v, s)`, "")).length === 0;
}

function isCollection(body = ""): boolean {
  return COLLECTION_HELPERS.some((helper) => body.includes(`${helper}(`));
}

function checkSource({ name, test, typeText, predicate }: Check): string {
  const details = [literal(typeText), name, ...(predicate ? [predicate] : [])];
  const report = `${HELPERS.fail}(v, fn, part, ${details.join(", ")})`;
  // A value that is too deep for the stack, or that throws when looked at, is let through.
  const body = predicate
    ? `try { if (${predicate}(v, ${HELPERS.newState}())) return v; } catch (_) { return v; } return ${report};`
    : `return ${test} ? v : ${report};`;
  // Callers see the overload, which keeps their value's type. Within, it is `any`.
  const overload = `«<T>(v: T, fn: string, part: string): T; function ${name}»`;
  return `function ${name}${overload}(v«: any», fn«: string», part«: string»)«: any» { ${body} }`;
}

/** Declares only what the body uses, for projects that forbid unused names. */
function predicateSource(name: string, body: string): string {
  const withoutStrings = body.replace(/"(?:[^"\\]|\\.)*"/g, "");
  const value = /\bv\b/.test(withoutStrings) ? "v" : "_v";
  const state = /\bs\b/.test(withoutStrings) ? "s" : "_s";
  const part = /\bx\b/.test(withoutStrings) ? "var x«: any»; " : "";
  return `function ${name}(${value}«: any», ${state}«: any»)«: boolean» { ${part}return ${body}; }`;
}
