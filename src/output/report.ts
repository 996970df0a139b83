// The file that `--report` names.
import path from "node:path";
import type { Finding } from "../model";
import { sarifLog } from "./sarif";
import { writeWhole } from "./write-whole";

export function writeReport(file: string, findings: Finding[], root: string): void {
  const sorted = sortedByPlace(findings, root);
  const report = /\.sarif$/i.test(file) ? sarifLog(sorted, root) : { version: 1, findings: sorted.map((finding) => rowOf(finding, root)) };
  writeWhole(file, `${JSON.stringify(report, undefined, 2)}\n`);
}

function rowOf({ api, place, status, reason, before, after }: Finding, root: string): object {
  const file = place ? relativeName(place.file, root) : null;
  return { api: api.name, package: api.package ?? null, file, line: place?.line ?? null, column: place?.column ?? null, status, reason, before, after };
}

function relativeName(file: string, root: string): string {
  return path.relative(root, path.resolve(root, file)).split(path.sep).join("/");
}

/** By code unit, so that the order is the same in every locale. Findings without a place come last. */
function sortedByPlace(findings: Finding[], root: string): Finding[] {
  const compare = (one: string, other: string): number => Number(one > other) - Number(one < other);
  return findings
    .map((finding) => ({ finding, name: finding.place ? relativeName(finding.place.file, root) : "\uFFFF", line: 0, column: 0, ...finding.place }))
    .sort((a, b) => compare(a.name, b.name) || a.line - b.line || a.column - b.column || compare(a.finding.api.name, b.finding.api.name))
    .map(({ finding }) => finding);
}
