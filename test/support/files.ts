import fs from "node:fs";
import path from "node:path";
import { temporaryFolder } from "./folder";

/** A temporary folder that holds these files. */
export function folderWith(files: Record<string, string>): string {
  const root = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}
