// Formats edited texts as the project does, for the files that were formatted before the edit.
import { isComponent } from "../component-files";
import { messageOf } from "../errors";
import { addTo } from "../lists";
import { nameInRoot } from "../project/project";
import { hashOf } from "../project/hash";
import { lineEndNear } from "../syntax/text/lines";
import { FormatterFinder } from "./find-formatters";
import { runFormatter, runFormatterInThread, START_LIMIT_MS } from "./run-formatter";
import { objectionTo } from "./same-program";
import type { Answer, FileText, Formatter, PrettierRequest } from "./types";

export interface EditedText extends FileText {
  original: string;
}

export interface FormattingOptions {
  /** False under `--no-run`. */
  mayLoadProjectCode?: boolean;
  startLimit?: number;
}

interface Job extends FileText {
  formatter: Formatter;
}

/** The formatted text, or why there is none. */
interface Result {
  text?: string;
  trouble?: string;
}

const NAMED_FILES = 3;

export class Formatting {
  private readonly finder: FormatterFinder;
  private readonly startLimit: number;
  /** Undefined for a file that no formatter leaves as it is. */
  private readonly formatterByFile = new Map<string, Formatter | undefined>();
  /** Failures are kept too, so that what is written in the end is what was verified. */
  private readonly results = new Map<string, Result>();
  /** By file: what went wrong with its original text, or with the text last asked for. */
  private readonly troubles = new Map<string, string>();
  /** By formatter, its answers from `askAhead`. */
  private readonly earlyAnswers = new Map<Formatter, Map<string, Answer>>();
  /** By installation: a formatter that has hung is not waited for again. */
  private readonly hangs = new Map<string, Answer>();

  constructor(
    private readonly root: string,
    private readonly options: FormattingOptions = {},
  ) {
    this.finder = new FormatterFinder(root);
    this.startLimit = options.startLimit ?? START_LIMIT_MS;
  }

  /** Whether formatting may change the file's edited text. Starts no process. */
  covers(file: string): boolean {
    return this.finder.formattersOf(file).length > 0;
  }

  /**
   * Lets Prettier, which takes seconds, answer for these texts while the caller does other work.
   * One process both formats them and tells whether their originals were formatted.
   */
  async askAhead(texts: EditedText[]): Promise<void> {
    const jobs = texts.flatMap(({ file, original, text }): Job[] => {
      const [formatter] = this.finder.formattersOf(file);
      if (formatter?.name !== "Prettier" || this.obstacleTo(formatter)) return [];
      return [withBlankLine(file, original), text].map((each) => ({ file, text: each, formatter }));
    });
    for (const [formatter, files] of byFormatter(jobs)) {
      const answers = await runFormatterInThread(
        this.requestFor(formatter, files),
        this.startLimit,
      );
      this.noteHang(formatter, answers);
      const keys = files.map(({ file, text }) => keyOf(file, text));
      const entries = answers.map((answer, at): [string, Answer] => [keys[at] as string, answer]);
      this.earlyAnswers.set(formatter, new Map(entries));
    }
  }

  /** Formats many texts at once, so that `formatted` need not start a process for each. */
  prepare(texts: EditedText[]): void {
    const edited = texts.filter(({ file, text, original }) => {
      return this.covers(file) && text !== original;
    });
    this.chooseFormatters(edited.filter(({ file }) => !this.formatterByFile.has(file)));
    const jobs = edited.flatMap(({ file, text }) => {
      const formatter = this.formatterByFile.get(file);
      return formatter && !this.results.has(keyOf(file, text)) ? { file, text, formatter } : [];
    });
    for (const [job, answer] of this.run(jobs)) {
      this.results.set(keyOf(job.file, job.text), resultOf(job, answer));
    }
  }

  /** The text as the file's formatter has it, or else as it is. */
  formatted(edited: EditedText): string {
    const { file, text } = edited;
    this.prepare([edited]);
    if (!this.formatterByFile.get(file)) return text;
    const result = this.results.get(keyOf(file, text));
    if (result?.trouble === undefined) this.troubles.delete(file);
    else this.troubles.set(file, result.trouble);
    return result?.text ?? text;
  }

  /** One line for each thing that went wrong. */
  notices(): string[] {
    return [...new Set(this.troubles.values())].map((trouble) => {
      const names = [...this.troubles]
        .filter(([, other]) => other === trouble)
        .map(([file]) => nameInRoot(file, this.root) ?? file);
      const more = names.length > NAMED_FILES ? ` and ${names.length - NAMED_FILES} more` : "";
      return `not formatted, because ${trouble}: ${names.slice(0, NAMED_FILES).join(", ")}${more}`;
    });
  }

  /** A file's formatter is the first that takes it on and leaves its original text as it is. */
  private chooseFormatters(files: EditedText[]): void {
    for (const { file } of files) this.formatterByFile.set(file, undefined);
    let open = files;
    for (let rank = 0; open.length > 0; rank++) {
      const jobs = open.flatMap(({ file, original }) => {
        const formatter = this.finder.formattersOf(file)[rank];
        const text = withBlankLine(file, original);
        return formatter ? { file, original, text, formatter } : [];
      });
      for (const [{ file, original, formatter }, answer] of this.run(jobs)) {
        const failure = "failure" in answer ? answer.failure : objectionToEmpty(answer.text);
        if (failure !== undefined) this.troubles.set(file, `${formatter.name} ${failure}`);
        if ("text" in answer && answer.text === original) this.formatterByFile.set(file, formatter);
      }
      open = jobs.filter(({ file }) => !this.formatterByFile.get(file));
    }
  }

  private run<Each extends Job>(jobs: Each[]): [Each, Answer][] {
    const answers = new Map<Each, Answer>();
    for (const job of jobs) {
      const early = this.earlyAnswers.get(job.formatter)?.get(keyOf(job.file, job.text));
      if (early) answers.set(job, early);
    }
    for (const [formatter, open] of byFormatter(jobs.filter((job) => !answers.has(job)))) {
      const given = this.answersOf(formatter, open);
      open.forEach((job, at) => answers.set(job, given[at] as Answer));
    }
    return [...answers];
  }

  private answersOf(formatter: Formatter, jobs: Job[]): Answer[] {
    const obstacle = this.obstacleTo(formatter);
    if (obstacle) return jobs.map(() => obstacle);
    try {
      const answers = runFormatter(this.requestFor(formatter, jobs), this.startLimit);
      this.noteHang(formatter, answers);
      return answers;
    } catch (error) {
      return jobs.map(() => ({ failure: `failed (${messageOf(error)})` }));
    }
  }

  /** The answer for every file, if the formatter is not to be started. */
  private obstacleTo(formatter: Formatter): Answer | undefined {
    const { mayLoadProjectCode = true } = this.options;
    if (mayLoadProjectCode || !formatter.loadsProjectCode) {
      return this.hangs.get(formatter.installedIn);
    }
    return {
      failure: "is configured by the project's own code, which is not loaded with types alone",
    };
  }

  private requestFor(formatter: Formatter, jobs: Job[]): PrettierRequest {
    return { formatter, root: this.root, files: jobs.map(({ file, text }) => ({ file, text })) };
  }

  private noteHang(formatter: Formatter, answers: Answer[]): void {
    const hang = answers.find((answer) => "failure" in answer && answer.hasHung);
    if (hang) this.hangs.set(formatter.installedIn, hang);
  }
}

function byFormatter<Each extends Job>(jobs: Each[]): Map<Formatter, Each[]> {
  const groups = new Map<Formatter, Each[]>();
  for (const job of jobs) addTo(groups, job.formatter, job);
  return groups;
}

/** An ignored file comes back with the line, and a formatted one without. */
function withBlankLine(file: string, text: string): string {
  // Biome formats only the script of a component.
  const scriptEnd = isComponent(file) ? text.search(/^<\/script>/m) : -1;
  const at = scriptEnd < 0 ? text.length : scriptEnd;
  return text.slice(0, at) + lineEndNear(text, at) + text.slice(at);
}

function keyOf(file: string, text: string): string {
  // JSON keeps the stand-ins for bytes that are not UTF-8 apart.
  return hashOf(JSON.stringify([file, text]));
}

function resultOf(job: Job, answer: Answer): Result {
  const { name } = job.formatter;
  if ("failure" in answer) return { trouble: `${name} ${answer.failure}` };
  const objection = objectionOrError(job, answer.text);
  return objection === undefined ? answer : { trouble: `${name} ${objection}` };
}

function objectionToEmpty(formatted: string): string | undefined {
  return formatted.trim() === "" ? "returned no text" : undefined;
}

function objectionOrError({ file, text }: FileText, formatted: string): string | undefined {
  try {
    return objectionTo(file, text, formatted);
  } catch (error) {
    return `returned text that could not be compared (${messageOf(error)})`;
  }
}
