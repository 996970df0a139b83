import Module from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { registry } from "../declare/registry";
import { installedCopy, manifestIn, splitSpecifier } from "./entry-files";
import { MODULE_RAN, withTrailer } from "./module-trailer";
import type { LoadResult, Scope } from "./module-trailer";
import type { LoadListener } from "./package-packs";
import { rebindExport } from "./rebind-export";

type Load = (url: string, context: object) => LoadResult;

const { registerHooks } = Module as { registerHooks?: (hooks: { load(url: string, context: object, next: Load): LoadResult }) => unknown };

/** Tells `listener` of the packages' ES modules. */
export function watchEsModules(specifiers: string[], listener: LoadListener): void {
  const wanted = [...new Set(specifiers)].filter(mayBeEsModule);
  if (wanted.length === 0) return;

  const scopes: Scope[] = [];
  function moduleRan(url: string, namespace: Record<PropertyKey, unknown>, scope: Scope): void {
    scopes.push(scope);
    listener(fileURLToPath(url), namespace, (key, value) => rebindExport(namespace, key, value, scopes));
  }
  Reflect.defineProperty(globalThis, Symbol.for(MODULE_RAN), { value: moduleRan });

  if (registerHooks) registerHooks({ load: (url, context, next) => withTrailer(url, next(url, context), wanted) });
  else Module.register(pathToFileURL(path.join(__dirname, "hook-thread.js")), { data: wanted });
}

// Loader hooks slow every start, so a package that is plainly CommonJS goes without.
function mayBeEsModule(specifier: string): boolean {
  const folder = installedCopy(splitSpecifier(specifier).name, registry.startDirectory);
  if (folder === undefined) return true;
  const { type, main, exports } = manifestIn(folder);
  return type === "module" || exports !== undefined || [main, specifier].some((name) => String(name).endsWith(".mjs"));
}
