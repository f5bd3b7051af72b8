import fs from "node:fs";
import path from "node:path";
import { MENTION, SCRIPT } from "../source";
import { mapConfig } from "./config";

interface WebpackConfig {
  module?: { rules?: unknown[] };
}

interface Turbopack {
  rules?: Record<string, unknown>;
  conditions?: Record<string, unknown>;
}

interface Config {
  turbopack?: Turbopack;
  experimental?: { turbo?: Turbopack };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";
const CONDITION = "#derive.macro";
const loader = require.resolve("./loader");

/** A test of the version of Next.js that is running, or else of the project's. With neither, it is the latest. */
function installedNext(): (major: number, minor: number) => boolean {
  const paths = [path.dirname(require.main?.filename ?? "."), process.cwd(), __dirname];
  try {
    const manifest = fs.readFileSync(require.resolve("next/package.json", { paths }), "utf8");
    const [found = 0, foundMinor = 0] = (JSON.parse(manifest) as { version: string }).version.split(".").map(Number);
    return (major, minor) => found > major || (found === major && foundMinor >= minor);
  } catch {
    return () => true;
  }
}

/** From 16, a rule has a condition, and a glob may have several rules. */
function withConditionalRule(given: Turbopack = {}): Turbopack {
  const { [SCRIPTS]: theirs, ...others } = given.rules ?? {};
  const rule = { condition: { content: MENTION }, loaders: [loader] };
  return { ...given, rules: { [SCRIPTS]: theirs ? [rule, theirs].flat() : rule, ...others } };
}

/** 15.5 ignores `condition`, but lets a rule's key name one. */
function withNamedCondition(given: Turbopack): Turbopack {
  return {
    ...given,
    conditions: { ...given.conditions, [CONDITION]: { path: SCRIPT, content: MENTION } },
    rules: { [CONDITION]: { loaders: [loader] }, ...given.rules },
  };
}

/** Before 15.5 a rule cannot look at the text. The loader sees every script of the project, and none of a package. */
function withGlobRule(given: Turbopack = {}): Turbopack {
  // A glob has one rule, so ours is spelled as the user's will not be.
  const glob = "*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}";
  return { ...given, rules: { [glob]: { foreign: false, default: { loaders: [loader] } }, ...given.rules } };
}

function forTurbopack({ turbopack, experimental }: Config): Config {
  const isAtLeast = installedNext();
  if (isAtLeast(16, 0)) return { turbopack: withConditionalRule(turbopack) };
  // Next.js 15 still reads the old key, but what is under the new one replaces it.
  const given = { ...experimental?.turbo, ...turbopack };
  if (isAtLeast(15, 5)) return { turbopack: withNamedCondition(given) };
  if (isAtLeast(15, 3)) return { turbopack: withGlobRule(given) };
  return { experimental: { ...experimental, turbo: withGlobRule(experimental?.turbo) } };
}

function extended(config: Config): Config {
  return {
    ...config,
    ...forTurbopack(config),
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given;
      const rules = ((result.module ??= {}).rules ??= []);
      rules.push({ test: SCRIPT, enforce: "pre", loader });
      return result;
    },
  };
}

/** Adds the macro to a Next.js config, for Turbopack and webpack alike. It may be an object, a promise or a function. */
export function withDerive<NextConfig extends object>(nextConfig: NextConfig = {} as NextConfig): NextConfig {
  return mapConfig(nextConfig, extended);
}
