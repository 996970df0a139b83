// Modules with a few deprecations each, and nothing special about how they are watched.
import { definePack } from "../../declare/define-pack";
import type { Call, Pack, Replacement } from "../../declare/types";
import { declareMembers, dep } from "./members";

const ACTIVE_RESOURCES = { message: "Use process.getActiveResourcesInfo(), which gives the types of the resources.", url: dep(161) };

const MEMBERS_BY_MODULE: Record<string, Record<string, Replacement>> = {
  "node:path": {
    _makeLong: { to: "toNamespacedPath", url: dep(80) },
  },
  "node:process": {
    assert: { message: "Use node:assert, which throws an AssertionError.", url: dep(100) },
    binding: { message: "Use the public module that offers what you need.", url: dep(111) },
    umask: { when: ({ args }: Call): boolean => args[0] === undefined, message: "Reading the mask sets it twice, which races with other threads; pass explicit modes instead.", url: dep(139) },
    _getActiveHandles: ACTIVE_RESOURCES,
    _getActiveRequests: ACTIVE_RESOURCES,
  },
  "node:timers": {
    enroll: { message: "Use setTimeout() or setInterval().", url: dep(95) },
    unenroll: { message: "Use clearTimeout() or clearInterval().", url: dep(96) },
    active: { message: "Use timeout.refresh().", url: dep(126) },
    _unrefActive: { message: "Use timeout.refresh() and timeout.unref().", url: dep(127) },
  },
  "node:url": {
    parse: { message: "Use new URL(input, base). It throws on bad input, needs a base for a relative URL, and has searchParams instead of query.", url: dep(169) },
    resolve: { message: "Use new URL(to, from).href, which needs an absolute `from`.", url: dep(169) },
    format: { when: ({ args }: Call): boolean => typeof args[0] === "string", message: "A string goes through url.parse(); use new URL(input).href.", url: dep(169) },
  },
};

export const smallPacks: Pack[] = Object.entries(MEMBERS_BY_MODULE).map(([module, members]) =>
  definePack({ module, declare: (exports: object): void => declareMembers(exports, members) }));
