export type Members = Record<string, unknown>;

/** The prototypes that Express 4 exports. */
export interface Express {
  application: Members;
  request: Members;
  response: Members;
  Router: Members;
}

export const url = "https://expressjs.com/en/guide/migrating-5.html";

/** Express 5 throws on any other status. */
export function isStatus(value: unknown): boolean {
  return typeof value === "number" && Number.isInteger(value) && value >= 100 && value <= 999;
}
