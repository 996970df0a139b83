// The bodies of predicates: tests of `v` that look inside it, with `x` to hold a part.
import ts from "typescript";
import { PASS, allOf, anyOf, literal, orUndefined, typeofIs } from "../code";
import { listTest } from "./lists";
import {
  isFromPlatform,
  isNonPublic,
  isPlatformInterface,
  keyOf,
  mayBeUnset,
  membersInOrder,
  reasonToSkip,
} from "./members";
import { HELPERS } from "../names";
import type { TestWriter } from "./test-writer";
import { isOptionsType, webClassTest } from "./web-types";

const { isBuiltIn, isInstance, isTypedArray, methods, values, entries, miss } = HELPERS;

/** Methods that tell a built-in class from the others, in any realm and in a stand-in. */
const IDENTIFYING_METHODS = new Map(
  Object.entries({
    Date: ["getTime"],
    RegExp: ["exec"],
    Promise: ["then"],
    WeakRef: ["deref"],
    DataView: ["getUint8"],
    Buffer: ["readUInt8"],
    Map: ["get", "set", "forEach"],
    ReadonlyMap: ["get", "forEach"],
    WeakMap: ["get", "set"],
    Set: ["add", "forEach"],
    ReadonlySet: ["has", "forEach"],
    WeakSet: ["add", "has"],
    Generator: ["next"],
    AsyncGenerator: ["next"],
  }),
);
/** The platform's interfaces that are small and old enough to be tested member by member. */
const STRUCTURAL =
  /^(?:(?:Async)?Itera(?:ble|tor|bleIterator)|Iterator(?:Yield|Return)Result|ArrayLike|PromiseLike|(?:Type|Range|Syntax)?Error)$/;
const TYPED_ARRAY = /^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/;
/** What every primitive has from `Object.prototype`. */
const INHERITED_NAMES = ["toString", "valueOf", "toLocaleString", "constructor"];

const F = ts.TypeFlags;

export function objectBody(type: ts.Type, tests: TestWriter): string {
  const { checker } = tests;
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    return tests.objectWith(listTest(type as ts.TypeReference, tests));
  }
  const inside = isPlatformInterface(type) ? platformTest(type, tests) : shapeTest(type, tests);
  const primitives = primitivesThatFit(type, checker).map((kind) => typeofIs("v", kind));
  return anyOf([...primitives, tests.objectWith(inside)]);
}

/** The kinds of primitive that have a type's members: a string is a `{ length: number }`. */
function primitivesThatFit(type: ts.Type, checker: ts.TypeChecker): string[] {
  const indexes = checker.getIndexInfosOfType(type);
  if (indexes.some(({ keyType }) => !(keyType.flags & F.Number))) return [];
  const members = type.getProperties();
  if (members.length === 0) return ["string"];
  const required = members.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));

  function fits(primitive: ts.Type): boolean {
    const own = checker.getAugmentedPropertiesOfType(checker.getApparentType(primitive));
    const names = new Set([...own.map(({ name }) => name), ...INHERITED_NAMES]);
    const has = ({ name }: ts.Symbol): boolean => names.has(name);
    return required.every(has) && members.some(has);
  }
  const primitives = Object.entries({
    string: checker.getStringType(),
    number: checker.getNumberType(),
    boolean: checker.getBooleanType(),
    bigint: checker.getBigIntType(),
    symbol: checker.getESSymbolType(),
  });
  return primitives.filter(([, primitive]) => fits(primitive)).map(([kind]) => kind);
}

function platformTest(type: ts.Type, tests: TestWriter): string {
  const { name } = type.symbol;
  if (STRUCTURAL.test(name)) {
    const required = type.getProperties().filter((member) => !mayBeUnset(member));
    return membersTest(required, tests);
  }
  if (isOptionsType(type)) return membersTest(membersInOrder(type), tests);
  const isWebClass = webClassTest(type, tests);
  if (isWebClass !== undefined) return anyOf([isWebClass, `${miss}(s, v)`]);
  if (TYPED_ARRAY.test(name)) return `${isTypedArray}(v, "${name}")`;
  const methodNames = IDENTIFYING_METHODS.get(name);
  if (!methodNames) return tests.skip(`${name} is only checked to be an object`);

  const typeArguments = tests.checker.getTypeArguments(type as ts.TypeReference);
  const promised = name === "Promise" ? typeArguments[0] : undefined;
  if (promised && !(promised.flags & (F.Any | F.Unknown | F.Void))) {
    tests.skip("a promise's value is checked only where an async function returns it");
  }
  // A missing method is not what the message should point at.
  const hasMethods = anyOf([methodsTest(methodNames.map(literal)), `${miss}(s, v)`]);
  const kind = /^(?:Readonly)?(Map|Set)$/.exec(name)?.[1];
  if (!kind) return hasMethods;
  const isOfClass = anyOf([`${isBuiltIn}(v, "${kind}")`, hasMethods]);
  return allOf([isOfClass, ...entryTests(kind, typeArguments, tests)]);
}

/** Tests of the keys and values of a `Map`, or of the members of a `Set`. */
function entryTests(kind: string, typeArguments: readonly ts.Type[], tests: TestWriter): string[] {
  return typeArguments.slice(0, kind === "Map" ? 2 : 1).map((type, side) => {
    const predicate = tests.predicateFor(type);
    if (!predicate) return PASS;
    return `${entries}(v, s, "${kind}", ${side}, ${predicate}, ${literal(tests.describe(type))})`;
  });
}

function shapeTest(type: ts.Type, tests: TestWriter): string {
  const { checker } = tests;
  const members = membersInOrder(type);
  // TypeScript takes only instances for a class with private members. Which class made one cannot
  // be seen from here.
  const instanceTest = members.some(isNonPublic) ? `${isInstance}(v)` : PASS;
  const indexTests = checker
    .getIndexInfosOfType(type)
    .map((index) => indexTest(index, members, tests));
  const bases = type.isClassOrInterface() ? (type.getBaseTypes() ?? []) : [];
  const baseTests = bases
    .filter((base) => isPlatformInterface(base) && !checker.isArrayType(base))
    .map((base) => platformTest(base, tests));
  const ownMembers = members.filter((member) => !isFromPlatform(member));
  return allOf([instanceTest, ...baseTests, membersTest(ownMembers, tests), ...indexTests]);
}

function membersTest(members: readonly ts.Symbol[], tests: TestWriter): string {
  const fieldTests: string[] = [];
  const methodKeys: string[] = [];
  for (const member of members) {
    const key = keyOf(member);
    if (key === undefined) continue;
    const reason = reasonToSkip(member, tests);
    if (reason !== undefined) {
      tests.skip(reason);
      continue;
    }
    const type = tests.checker.getTypeOfSymbol(member);
    // No object can have such a member, so it is a mark for the compiler.
    if (type.flags & F.Never) continue;
    const whenSet = tests.testOf(type, "x");
    const test = mayBeUnset(member) ? orUndefined(whenSet) : whenSet;
    if (test === typeofIs("x", "function") && !tests.readsDirectly) methodKeys.push(key);
    else if (test !== PASS) fieldTests.push(tests.part(key, test, tests.describe(type)));
  }
  return allOf([...fieldTests, methodsTest(methodKeys)]);
}

function methodsTest(keys: readonly string[]): string {
  return keys.length > 0 ? `${methods}(v, s, [${keys.join(", ")}])` : PASS;
}

function indexTest(index: ts.IndexInfo, members: readonly ts.Symbol[], tests: TestWriter): string {
  const { keyType, type } = index;
  if (keyType.flags & F.ESSymbolLike || keyType.isIntersection()) return PASS;
  const predicate = tests.predicateFor(type);
  if (!predicate || hasTypedGap(keyType)) return PASS;
  const covers = coverageTest(keyType, members, tests);
  const filter = covers === PASS ? "" : `, function (key«: any») { return ${covers}; }`;
  return `${values}(v, s, ${predicate}, ${literal(tests.describe(type))}${filter})`;
}

/** Such as `id${number}`, whose test may take keys that the type does not. */
function hasTypedGap(keyType: ts.Type): boolean {
  if (!(keyType.flags & F.TemplateLiteral)) return false;
  return (keyType as ts.TemplateLiteralType).types.some(({ flags }) => !(flags & F.String));
}

/** Tests that the index signature, and no named member, gives the type at `key`. */
function coverageTest(keyType: ts.Type, members: readonly ts.Symbol[], tests: TestWriter): string {
  if (keyType.flags & F.Number) return '"" + +key === key';
  const fitsKeyType = keyType.flags & F.String ? PASS : tests.testOf(keyType, "key");
  return allOf([fitsKeyType, ...members.map(({ name }) => `key !== ${literal(name)}`)]);
}
