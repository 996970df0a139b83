import type { Pack } from "../declare/types";

export interface BuiltIn {
  name: string;
  summary: string;
  load(): Pack[];
}

type PackModule = { default: Pack[] };

export const BUILT_IN: BuiltIn[] = [
  { name: "node", summary: "Node's own deprecated functions and properties", load: () => (require("./node") as PackModule).default },
  { name: "express", summary: "What Express 4 deprecates and Express 5 removes", load: () => (require("./express") as PackModule).default },
];
