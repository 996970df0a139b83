// For `--require` and `--import`: loads what DEPREWRITER_RULES names.
import { isBuiltin } from "node:module";
import { isMainThread, parentPort } from "node:worker_threads";
import { registry } from "../declare/registry";
import type { Pack } from "../declare/types";
import { messageOf } from "../errors";
import { watchCommonJs } from "./commonjs";
import { watchEsModules } from "./es-modules";
import { alsoUnderJest } from "./jest-runtime";
import { watchNodeModules } from "./node-modules";
import { packListener } from "./package-packs";
import { joinRuleNames, loadRules, resolveRuleName, splitRuleNames } from "./rule-list";
import { complain } from "./when-active";

const REGISTERED = Symbol.for("deprewriter.registered");

// Node runs preloads in the thread of its loader hooks too, where none of the program's code runs.
const isHookThread = !isMainThread && !parentPort;

if (!isHookThread && !(REGISTERED in globalThis)) {
  Reflect.defineProperty(globalThis, REGISTERED, { value: true });
  try {
    installPacks(loadListed(process.env.DEPREWRITER_RULES ?? ""));
  } catch (error) {
    complain(`could not set up DEPREWRITER_RULES: ${messageOf(error)}`);
  }
}

function loadListed(list: string): Pack[] {
  const packs = new Set<Pack>();
  const names = splitRuleNames(list).map((written) => {
    let name = written;
    try {
      name = resolveRuleName(written, registry.startDirectory);
      for (const pack of loadRules([name]).packs) packs.add(pack);
    } catch (error) {
      complain(messageOf(error));
    }
    return name;
  });
  // Child processes inherit the list, and may start in another folder.
  if (names.length > 0) process.env.DEPREWRITER_RULES = joinRuleNames(names);
  return [...packs];
}

function installPacks(packs: Pack[]): void {
  const isForNode = ({ module }: Pack): boolean => module.startsWith("node:") || isBuiltin(module);
  watchNodeModules(packs.filter(isForNode));
  const forPackages = packs.filter((pack) => !isForNode(pack));
  if (forPackages.length === 0) return;
  const listener = packListener(forPackages);
  const esFiles = new Set<string>();
  watchCommonJs(alsoUnderJest((file, exports) => {
    // `require` of an ES module that has already told of itself.
    if (!esFiles.has(file)) listener(file, exports);
  }));
  watchEsModules(forPackages.map(({ module }) => module), (file, namespace, rebind) => {
    esFiles.add(file);
    listener(file, namespace, rebind);
  });
}
