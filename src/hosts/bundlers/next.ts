import fs from "node:fs";
import path from "node:path";
import { attempt } from "../../platform/node/attempt";
import { MENTION, SCRIPT } from "../../source";
import { mapConfig } from "../shared/config";
import { helpersOption } from "../shared/helper-modules";
import type { HelperOptions } from "../shared/options";
import { DropRepeatedProblems } from "./repeated-problems";
import type { Roots } from "./turbopack";

interface WebpackConfig {
  module?: { rules?: unknown[] };
  plugins?: unknown[];
}

interface Turbopack {
  root?: string;
  rules?: Record<string, unknown>;
  conditions?: Record<string, unknown>;
}

interface Config {
  turbopack?: Turbopack;
  outputFileTracingRoot?: string;
  experimental?: {
    turbo?: Turbopack;
    outputFileTracingRoot?: string;
    turbopackAdditionalRoots?: Record<string, { path: string }>;
  };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

type Loaders = (string | { loader: string; options: Roots & HelperOptions })[];

const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";
const CONDITION = "#derive.macro";
const loader = require.resolve("./loader");
const dropRepeatedProblems = new DropRepeatedProblems();

/** The version of Next.js that is running, or else the project's. */
function nextVersion(): string | undefined {
  const paths = [path.dirname(require.main?.filename ?? "."), process.cwd(), __dirname];
  return attempt(() => JSON.parse(fs.readFileSync(require.resolve("next/package.json", { paths }), "utf8")).version);
}

/** From 16, a rule has a condition, and a glob may have several rules. */
function withConditionalRule(loaders: Loaders, given: Turbopack = {}): Turbopack {
  const { [SCRIPTS]: theirs, ...others } = given.rules ?? {};
  const rule = { condition: { content: MENTION }, loaders };
  return { ...given, rules: { [SCRIPTS]: theirs ? [rule, theirs].flat() : rule, ...others } };
}

/** 15.5 ignores `condition`, but lets a rule's key name one. */
function withNamedCondition(loaders: Loaders, given: Turbopack): Turbopack {
  return {
    ...given,
    conditions: { ...given.conditions, [CONDITION]: { path: SCRIPT, content: MENTION } },
    rules: { [CONDITION]: { loaders }, ...given.rules },
  };
}

/** Before 15.5 a rule cannot look at the text. The loader sees every script of the project, and none of a package. */
function withGlobRule(loaders: Loaders, given: Turbopack = {}, { folder = "", except = {} } = {}): Turbopack {
  // A glob has one rule, so ours is spelled as the user's will not be.
  const glob = `${folder}*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}`;
  return { ...given, rules: { [glob]: { foreign: false, ...except, default: { loaders } }, ...given.rules } };
}

/** Options must be plain JSON, so one that is not set is left out. */
function loadersFor({ turbopack, outputFileTracingRoot, experimental = {} }: Config, own: HelperOptions): Loaders {
  const root =
    outputFileTracingRoot ?? turbopack?.root ?? experimental.turbo?.root ?? experimental.outputFileTracingRoot;
  const additionalRoots = Object.values(experimental.turbopackAdditionalRoots ?? {}).map((each) =>
    path.resolve(each.path),
  );
  if (!root && additionalRoots.length === 0 && !own.helpers) return [loader];
  return [{ loader, options: { ...own, ...(root && { root: path.resolve(root) }), additionalRoots } }];
}

function forTurbopack(config: Config, options: HelperOptions): Config {
  const { turbopack, experimental } = config;
  const loaders = loadersFor(config, options);
  const [major = Infinity, minor = 0] = nextVersion()?.split(".").map(Number) ?? [];
  if (major >= 16) return { turbopack: withConditionalRule(loaders, turbopack) };
  // Next.js 15 still reads the old key, but what is under the new one replaces it.
  const given = { ...experimental?.turbo, ...turbopack };
  if (major === 15 && minor >= 5) return { turbopack: withNamedCondition(loaders, given) };
  // Any loader on edge code may fail every page, so a middleware that does not use the macro must not meet ours.
  if (major === 15 && minor >= 3)
    return { turbopack: withGlobRule(loaders, given, { except: { "edge-light": false } }) };
  if (major === 15 && minor >= 2) return { experimental: { ...experimental, turbo: withGlobRule(loaders, given) } };
  // Here a glob with no folder also matches Turbopack's built-in modules, on which no loader can run.
  const turbo = withGlobRule([require.resolve("./untyped-loader"), ...loaders], given, { folder: "./**/" });
  return { experimental: { ...experimental, turbo } };
}

function extended(config: Config, options: HelperOptions): Config {
  return {
    ...config,
    ...forTurbopack(config, options),
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given;
      const rules = ((result.module ??= {}).rules ??= []);
      rules.push({ test: SCRIPT, enforce: "pre", loader, options });
      (result.plugins ??= []).push(dropRepeatedProblems);
      return result;
    },
  };
}

/** Adds the macro to a Next.js config, for Turbopack and webpack alike. It may be an object, a promise or a function. */
export function withDerive<NextConfig extends object>(
  nextConfig: NextConfig = {} as NextConfig,
  options?: HelperOptions,
): NextConfig {
  const helpers = helpersOption(options);
  return mapConfig(nextConfig, (config: Config) => extended(config, helpers ? { helpers } : {}));
}
