import path from "node:path";
import { MENTION, PACKAGE, SCRIPT } from "../../source";
import { expandModule } from "../shared/expand-module";
import { COMPONENT } from "../shared/files";
import { withoutStack } from "../shared/outcome";
import { composeSourceMaps, withInlineMap, withoutTypeChecks, type Compiled } from "../shared/source-maps";
import { cacheEntryFor, digestOf, warnOnce, type CacheConfig, type Expanded } from "./cache";
import { loadNamed } from "./config";
import type { FilesInMemory } from "./watch";

interface Options {
  config: CacheConfig & { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

type Step<Result> = (source: string, file: string, options: Options) => Result;

interface Transformer {
  canInstrument?: boolean;
  createTransformer?(options: unknown): Transformer;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process?: Step<Compiled>;
  processAsync?: Step<Promise<Compiled>>;
}

/** What the next transformer is asked to do for one file. */
interface CompileRequest {
  /** It compiles each of these in turn, and only the first result is kept. */
  texts: string[];
  finish(compiled: Compiled): Compiled;
}

/** babel-jest comes with Jest, so a strict package manager shows it only to Jest's own packages. */
const jestFolders = (): string[] =>
  Object.keys(require.cache)
    .filter((file) => /[\\/]jest-config[\\/]/.test(file))
    .map((file) => path.dirname(file));

function load(name: string, options: unknown, rootDir: string): Transformer {
  const found = loadNamed([name], rootDir, jestFolders()) as Transformer;
  const transformer = found.createTransformer ? found.createTransformer(options) : found;
  if (transformer.process || transformer.processAsync) return transformer;
  throw new Error(`${PACKAGE}/jest cannot hand on to "${name}", which does not give a transformer at once.`);
}

/** Expands the macro, and hands the result on to another transformer. */
export class ExpandingTransformer implements Transformer {
  private next: Transformer | undefined;
  /** Jest asks for a key and then for the code, which need the same expansion. */
  private latest?: { source: string; file: string; expanded: Expanded };

  constructor(
    private readonly name: string,
    private readonly nextOptions: unknown,
    private readonly inMemory: FilesInMemory,
  ) {}

  get canInstrument(): boolean {
    return this.next?.canInstrument ?? false;
  }

  getCacheKey(source: string, file: string, options: Options): string {
    const theirs = this.nextFor(options).getCacheKey?.(source, file, this.optionsForNext(options));
    return this.keyOf(source, file, options, theirs);
  }

  async getCacheKeyAsync(source: string, file: string, options: Options): Promise<string> {
    const next = this.nextFor(options);
    if (!next.getCacheKeyAsync) return this.getCacheKey(source, file, options);
    return this.keyOf(source, file, options, await next.getCacheKeyAsync(source, file, this.optionsForNext(options)));
  }

  process(source: string, file: string, options: Options): Compiled {
    const next = this.nextFor(options);
    if (!next.process) throw new Error(`"${this.name}" can transform ES modules only, and ${file} was required.`);
    const { texts, finish } = this.requestFor(source, file, options);
    return finish(texts.map((text) => next.process!(text, file, this.optionsForNext(options)))[0]!);
  }

  async processAsync(source: string, file: string, options: Options): Promise<Compiled> {
    const next = this.nextFor(options);
    if (!next.processAsync) return this.process(source, file, options);
    const { texts, finish } = this.requestFor(source, file, options);
    const results = await Promise.all(
      texts.map((text) => next.processAsync!(text, file, this.optionsForNext(options))),
    );
    return finish(results[0]!);
  }

  /** It is looked up from the project's root, which Jest passes only with the first file. */
  private nextFor({ config }: Options): Transformer {
    return (this.next ??= load(this.name, this.nextOptions, config.rootDir));
  }

  private optionsForNext(options: Options): Options {
    return { ...options, transformerConfig: this.nextOptions };
  }

  private keyOf(source: string, file: string, options: Options, theirs: string | undefined): string {
    const { config, configString, instrument, supportsStaticESM } = options;
    const key = theirs ?? digestOf(source, file, configString, `${instrument} ${supportsStaticESM}`);
    if (!mayUseMacro(source, file)) return key;
    this.latest = undefined;
    const { stamp, digest } = cacheEntryFor(source, file, config, () => this.expand(source, file));
    this.inMemory.add(config, stamp);
    return digestOf(key, digest);
  }

  private expand(source: string, file: string): Expanded {
    if (this.latest?.file !== file || this.latest.source !== source) {
      const outcome = expandModule(source, file, { isUnbundled: true });
      if (outcome?.error) throw withoutStack(outcome.error);
      this.latest = { source, file, expanded: outcome };
    }
    return this.latest.expanded;
  }

  private requestFor(source: string, file: string, options: Options): CompileRequest {
    const expanded = mayUseMacro(source, file) && this.expand(source, file);
    if (!expanded) return { texts: [source], finish: (compiled) => compiled };
    for (const warning of expanded.warnings) warnOnce(warning, options.config);
    // Counters for coverage are placed by the map that the transformer is given, so it must follow ours itself.
    if (options.instrument && this.canInstrument)
      return { texts: [withInlineMap(expanded.output)], finish: (compiled) => compiled };
    // ts-jest checks the last text that it was handed, and shows that to other files.
    const checksTypes = /(^|[\\/])ts-jest([\\/]|$)/.test(this.name);
    const output = checksTypes ? withoutTypeChecks(expanded.output) : expanded.output;
    return {
      texts: checksTypes ? [output.code, source] : [output.code],
      finish: (compiled) => composeSourceMaps(compiled, output.map),
    };
  }
}

function mayUseMacro(source: string, file: string): boolean {
  return (SCRIPT.test(file) || COMPONENT.test(file)) && MENTION.test(source);
}
