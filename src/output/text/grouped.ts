// Findings for a person: by package and API, each message once.
import { addTo } from "../../lists";
import type { Api, Finding, Status } from "../../model";
import { formatPlace, predicateOf } from "./log";
import { comparePlaces, compareText } from "../order";
import { formatCounts } from "./summary";
import { printable } from "../terminal";
import type { Colors } from "../colors";

export interface GroupStyle {
  root: string;
  colors: Colors;
  /** Whether to give every place and reason, and not only the first few. */
  listsAll: boolean;
}

export interface Grouped {
  text: string;
  /** Whether `listsAll` would show more. */
  isShortened: boolean;
}

/** Past this many APIs, each gets one line. */
const DETAILED_APIS = 12;
const FIRST = { places: 3, reasons: 3, messages: 2, lines: 3 };
const LINE_LENGTH = 200;
const INDENT = "    ";

/** What comes first is what the user can act on first. */
const STATUS_ORDER: Status[] = ["fixed", "fixable", "manual", "unseen", "dependency"];

export function formatGrouped(findings: readonly Finding[], style: GroupStyle): Grouped {
  return new GroupedList(style).format(findings);
}

class GroupedList {
  private isShortened = false;

  constructor(private readonly style: GroupStyle) {}

  format(findings: readonly Finding[]): Grouped {
    const sorted = findings.toSorted((a, b) => comparePlaces(a.place, b.place));
    const groups = groupsOf(sorted, ({ api }) => JSON.stringify([api.package, api.name]));
    const largestFirst = groups.toSorted((a, b) => ownCount(b) - ownCount(a));
    const detailed = new Set(this.first(largestFirst, DETAILED_APIS));

    const byPackage = groupsOf(largestFirst, (group) => packageNameOf(group));
    byPackage.sort(([a], [b]) => compareText(packageNameOf(a), packageNameOf(b)));
    const blocks = byPackage.map((apis) => [
      this.style.colors.bold(printable(packageNameOf(apis[0]))),
      ...apis.flatMap((group) => this.linesOfApi(group, detailed.has(group))),
    ]);
    const text = blocks.map((lines) => lines.join("\n")).join("\n\n");
    return { text, isShortened: this.isShortened };
  }

  private linesOfApi(group: Group<Finding>, isDetailed: boolean): string[] {
    const { colors } = this.style;
    const heading = `  ${colors.yellow(printable(nameOf(group[0].api)))}: ${formatCounts(group)}`;
    if (!isDetailed) return [`${heading} (${this.placesOf(group, 1).join(", ")})`];
    const details = [...this.advice(group), ...this.sample(group), ...this.outcomes(group)];
    return [heading, ...details.map((line) => INDENT + line)];
  }

  private advice(group: Finding[]): string[] {
    const messages = distinct(group.map(({ entry }) => entry?.message));
    const urls = distinct(group.map(({ entry }) => entry?.url));
    return [...this.first(messages, FIRST.messages), ...this.first(urls, 1)].flatMap((text) =>
      this.clipped(text),
    );
  }

  private sample(group: Finding[]): string[] {
    const edited = group.filter(({ before, after }) => before !== undefined && after !== undefined);
    const { before, after } = edited.find(({ status }) => status !== "manual") ?? edited[0] ?? {};
    if (before === undefined || after === undefined) return [];
    const { red, green } = this.style.colors;
    const skipped = this.linesBeforeChange(before, after);
    return [
      ...this.clipped(before, skipped).map((line) => red(`- ${line}`)),
      ...this.clipped(after, skipped).map((line) => green(`+ ${line}`)),
    ];
  }

  /** Zero unless clipping would hide the change, as at the end of a long chain. */
  private linesBeforeChange(before: string, after: string): number {
    const newLines = linesOf(after);
    const changed = linesOf(before).findIndex((line, at) => line !== newLines[at]);
    if (this.style.listsAll || changed < FIRST.lines) return 0;
    this.isShortened = true;
    return changed;
  }

  private outcomes(group: Finding[]): string[] {
    return STATUS_ORDER.flatMap((status) => {
      const own = group.filter((finding) => finding.status === status);
      const byReason = groupsOf(own, ({ reason }) => reason ?? "");
      byReason.sort((a, b) => b.length - a.length);
      const shown = this.first(byReason, FIRST.reasons);
      const lines = shown.flatMap((same) => this.outcome(status, same[0].reason, same));
      const rest = byReason.slice(shown.length).flat();
      return rest.length > 0
        ? [...lines, ...this.outcome(status, "for other reasons", rest)]
        : lines;
    });
  }

  private outcome(status: Status, reason: string | undefined, same: Finding[]): string[] {
    const { colors, listsAll } = this.style;
    const label = colors.cyan(`${status}:`);
    const places = this.placesOf(same, FIRST.places);
    const placeLines = listsAll ? places : [places.join(", ")];
    if (reason === undefined && !listsAll) return [`${label} ${placeLines.join()}`];
    const why = reason === undefined ? [] : this.clipped(reason);
    return [[label, ...why].join(" "), ...placeLines.map((line) => `  ${line}`)];
  }

  private placesOf(findings: Finding[], most: number): string[] {
    const shown = this.first(findings, most).map(({ place }) =>
      place ? printable(formatPlace(place, this.style.root)) : "(no file)",
    );
    const more = findings.length - shown.length;
    return more > 0 ? [...shown, `and ${more} more`] : shown;
  }

  /** Strangers' text, and the user's code, may be of any length. */
  private clipped(text: string, skipped = 0): string[] {
    const lines = skipped > 0 ? ["…", ...linesOf(text).slice(skipped)] : linesOf(text);
    const shown = this.first(lines, FIRST.lines).map((line) => {
      const start = this.first([...line], LINE_LENGTH).join("");
      return printable(start === line ? line : `${start}…`);
    });
    return shown.length < lines.length ? [...shown, "…"] : shown;
  }

  private first<Item>(items: Item[], most: number): Item[] {
    if (this.style.listsAll || items.length <= most) return items;
    this.isShortened = true;
    return items.slice(0, most);
  }
}

type Group<Item> = [Item, ...Item[]];

function groupsOf<Item>(items: Item[], keyOf: (item: Item) => string): Group<Item>[] {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()] as Group<Item>[];
}

/** Calls in dependencies are not the user's to change, so they do not make an API stand out. */
function ownCount(group: Finding[]): number {
  return group.filter(({ status }) => status !== "dependency").length;
}

function packageNameOf([{ api }]: Group<Finding>): string {
  return api.package ?? (api.isRule || api.check ? "rules" : "this project");
}

function nameOf(api: Api): string {
  return api.isRule ? `the rule ${api.name}` : `${api.name} ${predicateOf(api)}`;
}

function distinct(texts: (string | undefined)[]): string[] {
  return [...new Set(texts.flatMap((text) => text || []))];
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line.trim() !== "");
}
