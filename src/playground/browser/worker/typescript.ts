// The build puts this in place of the package, which is served as installed and defines a global.
import type ts from "typescript";

declare function importScripts(address: string): void;

importScripts("typescript/typescript.js");

export default (globalThis as unknown as { ts: typeof ts }).ts;
