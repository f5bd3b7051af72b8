import { withoutTypeChecks } from "../shared/source-maps";
import type { Output } from "../shared/outcome";

type Callback = (...result: unknown[]) => void;
type Loader = (this: { async(): Callback }, source: string, map?: object) => void;

export interface Chain {
  /** The loaders of this one module. They run from last to first. */
  loaders?: { path?: string; normal?: Loader | null }[];
  loaderIndex?: number;
}

const TS_LOADER = /[\\/]ts-loader[\\/]/;

/**
 * ts-loader type-checks the last text that it got for a file, and other files see that text's types. So it is run
 * twice: on the expansion for the code, then on the source, so that errors and declarations are those of `tsc`.
 * It also clears the module's dependencies, which `addInputs` puts back.
 */
export function throughTsLoader(chain: Chain, source: string, output: Output, addInputs: () => void): Output {
  const entry = chain.loaders?.slice(0, chain.loaderIndex).find(({ path = "" }) => TS_LOADER.test(path));
  const compile = entry?.normal;
  if (!entry || !compile) return output;
  entry.normal = function (expansion, map) {
    const finish = this.async();
    const run = (text: string, callback: Callback): void =>
      compile.call(Object.create(this, { async: { value: () => callback } }) as typeof this, text, map);
    const resultOf = (text: string) => new Promise<unknown[]>((resolve) => run(text, (...result) => resolve(result)));
    Promise.all([resultOf(expansion), resultOf(source)]).then(([compiled]) => {
      addInputs();
      finish(...compiled);
    }, finish);
  };
  return withoutTypeChecks(output);
}
