import fs from "node:fs";
import path from "node:path";

export interface Package {
  folder: string;
  name?: string;
  version?: string;
  type?: string;
}

const manifests = new Map<string, Package | undefined>();

/** The folder and those above it, nearest first. */
export function foldersUp(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

/** The nearest package.json above a file; with `named`, past those that only set a module type. */
export function packageOf(file: string, named = true): Package | undefined {
  for (const folder of foldersUp(path.dirname(file))) {
    if (!manifests.has(folder)) manifests.set(folder, readManifest(folder));
    const found = manifests.get(folder);
    if (found && (!named || found.name !== undefined || found.type === undefined)) return found;
  }
  return undefined;
}

/** Whether a file lies in a node_modules folder that the root itself does not lie in. */
export function isDependency(file: string, root: string): boolean {
  return dependencyName(file, root) !== undefined;
}

export function dependencyName(file: string, root: string, paths = path): string | undefined {
  const parts = paths.relative(root, file).split(paths.sep);
  const at = parts.lastIndexOf("node_modules");
  if (at < 0) return undefined;
  return parts.slice(at + 1, at + (parts[at + 1]?.startsWith("@") ? 3 : 2)).join("/");
}

function readManifest(folder: string): Package | undefined {
  try {
    const { name, version, type } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "")) as Package;
    return { folder, name, version, type };
  } catch {
    return undefined;
  }
}
