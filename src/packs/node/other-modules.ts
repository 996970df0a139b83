// Modules with a few deprecations each, and nothing special about how they are watched.
import { definePack } from "../../declare/define-pack";
import type { Call, Pack, Replacement } from "../../declare/types";
import { declareMembers, deprecationUrl } from "./members";

interface Zlib {
  Gzip: { prototype: object };
}

const ACTIVE_RESOURCES = {
  message: "Use process.getActiveResourcesInfo(), which gives the types of the resources.",
  url: deprecationUrl(161),
};

const PRIVATE_SOCKET_API = {
  message: "This was never public, and has no replacement.",
  url: deprecationUrl(112),
};

export const MEMBERS_BY_MODULE: Record<string, Record<string, Replacement>> = {
  "node:assert": {
    fail: {
      from: ".CallExpression[arguments.length>1]",
      when: ({ args }: Call): boolean => args.length > 1,
      message: "Pass one message, or use the assertion that makes the comparison.",
      url: deprecationUrl(94),
    },
    CallTracker: { message: "Use mock.fn() from node:test.", url: deprecationUrl(173) },
  },
  "node:dgram": { _createSocketHandle: PRIVATE_SOCKET_API },
  "node:module": { _debug: { message: "Use util.debuglog().", url: deprecationUrl(77) } },
  "node:net": {
    _setSimultaneousAccepts: {
      message: "Remove the call; it only ever affected Windows.",
      url: deprecationUrl(121),
    },
  },
  "node:tls": {
    createSecurePair: { message: "Use new tls.TLSSocket().", url: deprecationUrl(64) },
  },
  "node:path": {
    _makeLong: { to: "toNamespacedPath", needsNode: "9", url: deprecationUrl(80) },
  },
  "node:process": {
    assert: {
      message: "Use node:assert, which throws an AssertionError.",
      url: deprecationUrl(100),
    },
    binding: {
      message: "Use the public module that offers what you need.",
      url: deprecationUrl(111),
    },
    umask: {
      when: ({ args }: Call): boolean => args[0] === undefined,
      message:
        "Reading the mask sets it twice, which races with other threads; pass explicit modes instead.",
      url: deprecationUrl(139),
    },
    _getActiveHandles: ACTIVE_RESOURCES,
    _getActiveRequests: ACTIVE_RESOURCES,
  },
  "node:timers": {
    enroll: { message: "Use setTimeout() or setInterval().", url: deprecationUrl(95) },
    unenroll: { message: "Use clearTimeout() or clearInterval().", url: deprecationUrl(96) },
    active: { message: "Use timeout.refresh().", url: deprecationUrl(126) },
    _unrefActive: {
      message: "Use timeout.refresh() and timeout.unref().",
      url: deprecationUrl(127),
    },
  },
  "node:url": {
    parse: {
      message:
        "Use new URL(input, base). It throws on bad input, needs a base for a relative URL, and has searchParams instead of query.",
      url: deprecationUrl(169),
    },
    resolve: {
      message: "Use new URL(to, from).href, which needs an absolute `from`.",
      url: deprecationUrl(169),
    },
    format: {
      when: ({ args }: Call): boolean => typeof args[0] === "string",
      message: "A string goes through url.parse(); use new URL(input).href.",
      url: deprecationUrl(169),
    },
  },
};

export const otherPacks: Pack[] = [
  ...Object.entries(MEMBERS_BY_MODULE).map(([module, members]) =>
    definePack({ module, declare: (exports: object): void => declareMembers(exports, members) }),
  ),
  definePack({
    module: "node:dgram",
    declare: ({ Socket }: typeof import("node:dgram")): void =>
      declareMembers(Socket.prototype, {
        _healthCheck: PRIVATE_SOCKET_API,
        _stopReceiving: PRIVATE_SOCKET_API,
      }),
  }),
  definePack({
    module: "node:tls",
    declare: ({ Server }: typeof import("node:tls")): void =>
      declareMembers(Server.prototype, {
        setOptions: {
          message: "Pass the options to createServer(), or use setSecureContext().",
          url: deprecationUrl(122),
        },
      }),
  }),
  definePack({
    module: "node:zlib",
    declare(zlib: Zlib): void {
      // The base class of all its streams is not exported.
      const base = Object.getPrototypeOf(Object.getPrototypeOf(zlib.Gzip.prototype)) as object;
      declareMembers(base, {
        bytesRead: { to: "bytesWritten", needsNode: "10", url: deprecationUrl(108) },
      });
    },
  }),
];
