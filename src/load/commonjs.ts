import Module from "node:module";
import type { LoadListener } from "./package-packs";

const prototype = Module.prototype as Module & { load: (this: Module, file: string) => unknown };

/** `import` of a CommonJS file comes this way too, before it reads the named exports. */
export function watchCommonJs(listener: LoadListener): void {
  const { load } = prototype;
  prototype.load = function (file: string): unknown {
    const result = load.call(this, file);
    listener(file, this.exports);
    return result;
  };
}
