import type { FileSystem, Platform } from "../../src/platform/platform";

export const FILENAME = "main.ts";

const noOtherFiles: FileSystem = {
  main: FILENAME,
  checkedName: FILENAME,
  realPath: (filename) => filename,
  read: () => undefined,
  resolve: () => undefined,
  ambientFiles: () => [],
  augmenters: () => [],
  run: () => undefined,
  tentatively(work) {
    const value = work();
    return { value, commit: () => value };
  },
  compile: () => "the playground cannot ask it",
};

export const browserPlatform: Platform = {
  absolutePath: (filename) => filename,
  shortName: (filename) => filename,
  filesAround: () => noOtherFiles,
};
