import { transformIfUsed } from "./transform";

interface LoaderContext {
  resourcePath: string;
  callback(error: Error | null, code?: string, map?: object): void;
}

/** The loader for webpack and Turbopack. It must run first, while types and comments are still there. */
function loader(this: LoaderContext, source: string, map?: object): void {
  let expanded;
  try {
    expanded = transformIfUsed(source, this.resourcePath);
  } catch (error) {
    // webpack prints a stack unless told not to, and ours is of no use to the reader.
    return this.callback(Object.assign(error as Error, { hideStack: true }));
  }
  this.callback(null, expanded?.code ?? source, expanded?.map ?? map);
}

export = loader;
