// The hot path: runs on every use, and tells a known kind of call from a new one as cheaply as it can.
import { BOUND } from "../declare/proxy-function";
import type { Access, AnyFunction, Observer } from "../declare/types";
import { messageOf } from "../errors";
import type { Frame } from "../locate/frames";
import type { Deprecation } from "./deprecation";
import { receiverFit } from "./receiver-fit";
import type { Session } from "./session";
import { sight } from "./sight";
import type { Selected } from "./sight";

/** A position in one loaded script, with the kinds of call seen there. */
interface Site {
  file: string | null | undefined;
  hash: string | undefined;
  kinds: Set<string>;
}

const COLUMNS = 2 ** 24;

export function createObserver(deprecation: Deprecation, session: Session, fixedAccess?: Access): Observer {
  const { registry, stacks } = session;
  let sites = new Map<number, Site[]>();
  let generation = session.generation;

  function select(access: Access, receiver: unknown, args: unknown[]): Selected[] {
    const selected: Selected[] = [];
    for (const { entry, when, members } of deprecation.entries) {
      try {
        if (when && !when({ args: args.slice(), receiver })) continue;
      } catch (error) {
        selected.push({ entry, obstacle: `the rule's \`when\` threw: ${messageOf(error)}` });
        break;
      }
      const member = access === "set" ? members.write : members.read;
      selected.push({ entry, member, fit: member === undefined ? undefined : receiverFit(deprecation, member, access, receiver, registry.realm) });
      // A query is tested later, on the syntax, so the entries after it stay in the running.
      if (entry.from === undefined) break;
    }
    return selected;
  }

  function siteOf(frame: Frame | undefined): Site {
    const position = (frame?.getLineNumber() ?? 0) * COLUMNS + (frame?.getColumnNumber() ?? 0);
    const file = frame?.getFileName();
    const hash = frame?.getScriptHash?.();
    const here = sites.get(position) ?? [];
    for (const site of here) if (site.hash === hash && site.file === file) return site;
    const site = { file, hash, kinds: new Set<string>() };
    sites.set(position, [...here, site]);
    return site;
  }

  function observe(boundary: AnyFunction, access: Access, receiver: unknown, args: unknown[]): void {
    if (generation !== session.generation) {
      generation = session.generation;
      sites = new Map();
    }
    const selected = select(access, receiver, args);
    let [frame] = stacks.raw(boundary, 1);
    let kind = access + args.length;
    if (!frame?.getFileName()) {
      // Every callback has the same built-in on top; the frame below tells them apart.
      frame = stacks.raw(boundary, 2)[1];
      kind += " indirect";
    }
    const isBound = BOUND in boundary;
    if (isBound) kind += " bound";
    for (const { entry, fit, obstacle } of selected) kind += ` ${entry.index}${obstacle ? "!" : fit}`;

    const { kinds } = siteOf(frame);
    if (kinds.has(kind)) return;
    kinds.add(kind);
    session.report(() => sight(deprecation, session, { boundary, access, receiver, argumentCount: args.length, selected, isBound }));
  }

  return (boundary, access, receiver, args) => {
    if (registry.mode === "off" || session.isBusy) return;
    // Uses that we cause ourselves, through a logger or a `when`, are not the program's.
    session.isBusy = true;
    try {
      observe(boundary, fixedAccess ?? access, receiver, args);
    } catch (error) {
      session.complain(`could not look at a use of ${deprecation.api.name}: ${messageOf(error)}`);
    } finally {
      session.isBusy = false;
    }
  };
}
