import path from "node:path";
import type { Source } from "../../source";
import type { Inputs, Platform } from "../platform";
import { lacksNullChecks } from "./null-checks";

export const nodePlatform: Platform = {
  absolutePath: (filename) => path.resolve(filename),

  shortName(filename) {
    const relative = path.relative(process.cwd(), filename);
    return relative.startsWith("..") ? filename : relative;
  },

  lacksNullChecks,

  filesAround(main: Source, inputs: Inputs) {
    // Many files need no other, and should not pay to load the resolver.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { NodeFileSystem } = require("./file-system") as typeof import("./file-system");
    return new NodeFileSystem(main, inputs);
  },
};
