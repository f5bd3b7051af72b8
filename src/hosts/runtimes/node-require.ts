import fs from "node:fs";
import Module from "node:module";
import type { Rewriter } from "./node-load";

interface CommonModule {
  load(this: CommonModule, file: string): void;
  _compile(this: CommonModule, code: string, ...rest: unknown[]): unknown;
}

/**
 * Expands what `require` loads. Its handlers, tsx's among them, read the file themselves, and no hook comes between
 * that and the removal of types. So from the start of a load until the module runs, reading its file gives the expansion.
 */
export function hookRequire(rewrite: Rewriter): void {
  const prototype = Module.prototype as unknown as CommonModule;
  const { load } = prototype;
  prototype.load = function (file) {
    const found = rewrite(file);
    if (!found) return load.call(this, file);
    const { readFileSync } = fs;
    const { _compile: compile } = this;
    const restore = (): void => void Object.assign(fs, { readFileSync });
    const read = (...args: Parameters<typeof readFileSync>): string | Buffer =>
      args[0] === file && args[1] === "utf8" ? found.expansion : readFileSync(...args);
    Object.assign(fs, { readFileSync: read });
    this._compile = function (code, ...rest) {
      restore();
      // `import` has read the file already, to find its exports.
      return compile.call(this, code === found.source ? found.expansion : code, ...rest);
    };
    try {
      load.call(this, file);
    } finally {
      if (fs.readFileSync === read) restore();
    }
  };
}
