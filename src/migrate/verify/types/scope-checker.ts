// Type-checks one scope in memory, with any chosen set of edits, and tells which errors they add.
import ts from "typescript";
import { Importers } from "../../../compiler/importers";
import { createProgram } from "../../../compiler/program";
import type { SourceFileCache } from "../../../compiler/source-file-cache";
import { isTypeScript } from "../../../syntax/parse";
import type { Site } from "../../../rules/template/types";
import type { Version } from "../../planned-file";
import { addedErrors } from "./added-errors";
import type { AddedError, TypeErrorAt } from "./added-errors";
import { changesOnlyLocalTypes } from "./local-edits";
import type { Scope } from "./scopes";

/** Every file that has edits, by its name as the compiler spells it, with only these made. */
export type VersionsWith = (edits: readonly Site[]) => Map<string, Version>;

interface FileWithDirective extends ts.SourceFile {
  /** From `@ts-check` or `@ts-nocheck`. The compiler's types leave it out. */
  checkJsDirective?: { enabled: boolean };
}

/** A module or global without declarations: no fault in a project that nobody set up for types. */
const MISSING_DECLARATIONS = new Set([2307, 2580, 2591, 7016]);
/** A checker keeps every type that it made, up to some hundred bytes for a character of source. */
const CHARACTERS_PER_CHECKER = 100_000;

export class ScopeChecker {
  /** The files whose errors count. */
  readonly judged: ReadonlySet<string>;
  private readonly importers: Importers;
  /** The edited files whose importers get the same types with any of the edits. */
  private readonly locallyEdited = new Set<string>();
  private program: ts.Program;
  private charactersChecked = 0;
  private versions: Map<string, Version>;
  /** Taken only for the files that have errors after an edit. */
  private readonly errorsBefore = new Map<string, TypeErrorAt[]>();

  constructor(
    private readonly scope: Scope,
    private readonly versionsWith: VersionsWith,
    private readonly cache: SourceFileCache,
    private edits: readonly Site[],
  ) {
    this.versions = versionsWith(edits);
    this.program = this.programOf(this.versions);
    // A package of the same repository is found through node_modules, but lies outside.
    const isOwn = ({ fileName }: ts.SourceFile): boolean =>
      !fileName.includes("/node_modules/") || this.versions.has(fileName);
    this.importers = new Importers(this.program, isOwn);
    const referenced = filesOfReferences(this.program);
    const judged = this.program
      .getSourceFiles()
      .filter((file) => isOwn(file) && isChecked(file, scope.options))
      .map(({ fileName }) => fileName)
      .filter((file) => scope.judges(file) && !referenced.has(file));
    this.judged = new Set(judged);
    for (const tree of new Set(edits.map(({ use }) => use.name.getSourceFile()))) {
      const splices = this.versions.get(tree.fileName)?.splices;
      if (splices && changesOnlyLocalTypes(tree, splices)) this.locallyEdited.add(tree.fileName);
    }
  }

  /** The files in which an edit to this one can add an error. */
  affectedBy(file: string): ReadonlySet<string> {
    return this.locallyEdited.has(file) ? new Set([file]) : this.importers.affectedBy(file);
  }

  holds(file: string): boolean {
    return this.program.getSourceFile(file) !== undefined;
  }

  /** The errors that these edits add to these files. */
  check(edits: readonly Site[], files: Iterable<string>): AddedError[] {
    this.load(edits);
    const { versions } = this;
    const erring = [...files]
      .filter((file) => this.judged.has(file))
      .map((file) => ({ file, errors: this.errorsIn(file) }))
      .filter(({ errors }) => errors.length > 0);
    for (const { file } of erring.filter(({ file }) => !this.errorsBefore.has(file))) {
      this.load([]);
      this.errorsBefore.set(file, this.errorsIn(file));
    }
    return erring.flatMap(({ file, errors }) =>
      addedErrors(this.errorsBefore.get(file) ?? [], errors, versions.get(file)?.splices ?? []),
    );
  }

  private load(edits: readonly Site[]): void {
    const isLoaded =
      edits.length === this.edits.length && edits.every((edit, at) => edit === this.edits[at]);
    if (isLoaded) return;
    this.edits = edits;
    this.versions = this.versionsWith(edits);
    this.renewProgram();
  }

  private renewProgram(): void {
    this.program = this.programOf(this.versions, this.program);
    this.charactersChecked = 0;
  }

  private programOf(versions: Map<string, Version>, earlier?: ts.Program): ts.Program {
    const { files, options, references } = this.scope;
    return createProgram({
      files,
      options,
      references,
      currentFolder: this.scope.folder,
      texts: new Map([...versions].map(([file, { text }]) => [file, text])),
      jsDoc: ts.JSDocParsingMode.ParseForTypeErrors,
      cache: this.cache,
      earlier,
    });
  }

  private errorsIn(file: string): TypeErrorAt[] {
    if (this.charactersChecked > CHARACTERS_PER_CHECKER) this.renewProgram();
    const { program, scope } = this;
    const tree = program.getSourceFile(file);
    if (!tree) return [];
    this.charactersChecked += tree.text.length;
    const emitsDeclarations = scope.options.declaration ?? scope.options.composite;
    const diagnostics = [
      ...program.getSyntacticDiagnostics(tree),
      ...program.getSemanticDiagnostics(tree),
      ...(emitsDeclarations && this.versions.has(file)
        ? program.getDeclarationDiagnostics(tree)
        : []),
    ];
    return diagnostics
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .filter(({ code }) => scope.configFile !== undefined || !MISSING_DECLARATIONS.has(code))
      .map(({ start = 0, code, messageText, reportsUnnecessary }) => ({
        file,
        start,
        code,
        message: typeof messageText === "string" ? messageText : messageText.messageText,
        isUnusedName: Boolean(reportsUnnecessary),
      }));
  }
}

function isChecked(file: FileWithDirective, options: ts.CompilerOptions): boolean {
  if (options.noCheck || file.fileName.endsWith(".json")) return false;
  if (file.isDeclarationFile && options.skipLibCheck) return false;
  return file.checkJsDirective?.enabled ?? (isTypeScript(file.fileName) || !!options.checkJs);
}

/** These are in the program for their types, and are checked with their own config. */
function filesOfReferences(program: ts.Program): Set<string> {
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) {
    for (const further of reference?.references ?? []) references.add(further);
  }
  return new Set([...references].flatMap((reference) => reference?.commandLine.fileNames ?? []));
}
