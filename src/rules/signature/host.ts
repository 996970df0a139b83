// All of the rule's file access. In a browser `ts.sys` is undefined, and the only files are those in `libFiles`.
import ts from "typescript";

/** TypeScript's lib files by name, such as "lib.es5.d.ts", for a page to fill. */
export const libFiles = new Map<string, string>();

const system = ts.sys as ts.System | undefined;

export const libFolder = system ? folderOf(slashed(ts.getDefaultLibFilePath({}))) : "/typescript-lib";

export const host = {
  useCaseSensitiveFileNames: system?.useCaseSensitiveFileNames ?? true,
  getCurrentDirectory: (): string => slashed(system?.getCurrentDirectory() ?? "/"),
  fileExists: (file: string): boolean => system?.fileExists(file) ?? false,
  readFile: (file: string): string | undefined => (isLibFile(file) ? libFiles.get(file.slice(libFolder.length + 1)) : undefined) ?? system?.readFile(file),
  readDirectory: (...query: Parameters<ts.System["readDirectory"]>): string[] => system?.readDirectory(...query) ?? [],
  realpath: (file: string): string => system?.realpath?.(file) ?? file,
  modifiedAt: (folder: string): number | undefined => system?.getModifiedTime?.(folder)?.getTime(),
};

export function isLibFile(file: string): boolean {
  return file.startsWith(`${libFolder}/lib.`);
}

export function absolute(file: string): string {
  return slashed(system?.resolvePath(file) ?? (file.startsWith("/") ? file : `/${file}`));
}

/** Empty above the topmost folder. */
export function folderOf(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf("/")));
}

function slashed(file: string): string {
  return file.replaceAll("\\", "/");
}
