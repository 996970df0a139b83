// The child process in which the project's Prettier, with its configuration and plugins, formats texts.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { tuneV8 } from "../compiler/tune-v8";
import { messageOf } from "../errors";
import { foldersWithin } from "./find-formatters";
import { valuesOf } from "./script-options";
import type { Answer, FileText, PrettierRequest } from "./types";

type Options = Record<string, unknown>;

/** What Prettier 2 and 3 have in common. Version 2 returns some results without a promise. */
interface Prettier {
  format(text: string, options: Options): Promise<string>;
  resolveConfig(file: string, options: Options): Promise<Options | null>;
  getFileInfo(file: string, options: Options): Promise<{ ignored: boolean }>;
  getSupportInfo(): Promise<{ options: { name: string; type: string }[] }>;
}

// Not stdout, where a configuration or a plugin may print.
const ANSWERS = 3;

async function answerAll(request: PrettierRequest): Promise<void> {
  const { installedIn, scriptArguments } = request.formatter;
  const prettier = createRequire(__filename)(installedIn) as Prettier;
  const flags = await optionsOfScript(prettier, scriptArguments);
  for (const each of request.files) {
    const answer: Answer = await format(prettier, each, flags, request).then(
      (text) => ({ text }),
      (error: unknown) => ({ failure: messageOf(error) }),
    );
    fs.writeFileSync(ANSWERS, `${JSON.stringify(answer)}\n`);
  }
}

async function format(
  prettier: Prettier,
  { file, text }: FileText,
  flags: Options,
  { formatter: { scriptArguments }, root }: PrettierRequest,
): Promise<string> {
  const ignoreFiles = [
    ...valuesOf("--ignore-path", scriptArguments),
    ...foldersWithin(path.dirname(file), root).map((each) => path.join(each, ".prettierignore")),
  ];
  for (const ignorePath of ignoreFiles.filter((name) => fs.existsSync(name))) {
    const { ignored } = await prettier.getFileInfo(file, { ignorePath, resolveConfig: false });
    if (ignored) return text;
  }
  const [config] = valuesOf("--config", scriptArguments);
  const editorconfig = !scriptArguments.includes("--no-editorconfig");
  const configured = scriptArguments.includes("--no-config")
    ? null
    : await prettier.resolveConfig(file, { config, editorconfig });
  try {
    return await prettier.format(text, { ...configured, ...flags, filepath: file });
  } catch (error) {
    // A language for which the project has no plugin.
    if (/^No parser could be inferred/.test(messageOf(error))) return text;
    throw error;
  }
}

/** Such as `--single-quote` and `--print-width 100`. */
async function optionsOfScript(prettier: Prettier, words: string[]): Promise<Options> {
  const options: Options = {};
  if (words.length === 0) return options;
  for (const { name, type } of (await prettier.getSupportInfo()).options) {
    // A script that names a parser is for some other kind of file.
    if (name === "parser") continue;
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const [value] = valuesOf(`--${flag}`, words);
    if (type === "boolean") {
      if (words.includes(`--${flag}`) || value === "true") options[name] = value !== "false";
      if (words.includes(`--no-${flag}`)) options[name] = false;
    } else if (value !== undefined && type !== "path") {
      options[name] = type === "int" ? Number(value) : value;
    }
  }
  const plugins = valuesOf("--plugin", words);
  return plugins.length > 0 ? { ...options, plugins } : options;
}

tuneV8();
answerAll(JSON.parse(fs.readFileSync(0, "utf8")) as PrettierRequest).then(
  // A plugin may have left a timer running.
  () => process.exit(0),
  (error: unknown) => {
    fs.writeSync(2, messageOf(error));
    process.exit(1);
  },
);
