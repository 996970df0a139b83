// The project's files with any chosen set of the planned edits in them.
import { withForwardSlashes } from "../compiler/system";
import type { Mode } from "../declare/types";
import type { FileSites } from "../engine/file-sites";
import { obstacleOf } from "../engine/triage";
import type { EditedText, Formatting } from "../format/formatting";
import type { Finding } from "../model";
import { compareText } from "../output/order";
import { dropStaleParts, storePart, writePatch } from "../output/patch-file";
import { nameToWrite } from "../output/source-file";
import { withState } from "../output/state";
import { UndoLog } from "../output/undo-log";
import { nameInRoot } from "../project/project";
import type { Project } from "../project/project";
import type { Site } from "../rules/template/types";
import { PlannedFile } from "./planned-file";
import type { Version } from "./planned-file";

export class Workspace {
  private readonly files = new Map<string, PlannedFile>();
  private readonly undoLog = new UndoLog(false);

  constructor(
    sitesByFile: Iterable<FileSites>,
    private readonly project: Project,
    mode: Mode,
    private readonly formatting: Formatting,
  ) {
    for (const fileSites of sitesByFile) {
      const planned = new PlannedFile(fileSites, project.root, mode === "rewrite", formatting);
      this.files.set(fileSites.file, planned);
    }
  }

  /** In the order of the files and of the places in them, so that neighbours stay together. */
  get editable(): Site[] {
    return this.writableFiles()
      .sort((a, b) => compareText(a.fileSites.file, b.fileSites.file))
      .flatMap(({ editable }) => editable);
  }

  /** Takes an edit out of `editable` and the patch. Its finding becomes `manual`, with this reason. */
  withhold(site: Site, reason: string): void {
    const planned = [...this.files.values()].find(({ editable }) => editable.includes(site));
    planned?.withhold(site, reason);
  }

  /** Each file that has edits, by its name with forward slashes, as it would be with just these. */
  versionsWith(chosen: readonly Site[]): Map<string, Version> {
    const wanted = new Set(chosen);
    const edited = this.writableFiles().filter(({ editable }) => editable.length > 0);
    return new Map(
      edited.map((each) => [withForwardSlashes(each.fileSites.file), each.versionWith(wanted)]),
    );
  }

  /** Starts the formatter on the files with all of `editable`, for a later write to find done. */
  formatAhead(): Promise<void> {
    return this.formatting.askAhead(this.textsToFormat(new Set(this.editable)));
  }

  /** Makes the files hold these edits and no others. */
  write(chosen: readonly Site[]): void {
    const wanted = new Set(chosen);
    this.formatTogether(wanted);
    for (const planned of this.files.values()) planned.write(wanted, this.undoLog);
  }

  writePatch(): void {
    const { project } = this;
    const { root } = project;
    this.formatTogether(new Set(this.editable));
    const files = this.writableFiles();
    const inRoot = files.filter(({ fileSites }) => nameInRoot(fileSites.file, root) !== undefined);
    try {
      if (inRoot.length === 0) return dropStaleParts(project);
      withState(root, (state) => {
        for (const planned of inRoot) {
          const { file, source } = planned.fileSites;
          storePart(state, nameToWrite(file, root), source, planned.patchEdits());
        }
        writePatch(state, project);
      });
    } catch (error) {
      for (const planned of files) planned.obstacle = obstacleOf(error);
    }
  }

  findings(): Finding[] {
    return [...this.files.values()].flatMap((planned) => planned.findings());
  }

  /** The finding with its place moved to where it is in the file as it is now. */
  atPlaceNow(finding: Finding): Finding {
    const { place } = finding;
    return { ...finding, place: place && (this.files.get(place.file)?.placeNow(place) ?? place) };
  }

  private formatTogether(wanted: ReadonlySet<Site>): void {
    this.formatting.prepare(this.textsToFormat(wanted));
  }

  private textsToFormat(wanted: ReadonlySet<Site>): EditedText[] {
    return this.writableFiles().flatMap((planned) => planned.textToFormat(wanted) ?? []);
  }

  private writableFiles(): PlannedFile[] {
    return [...this.files.values()].filter(({ obstacle }) => obstacle === undefined);
  }
}
