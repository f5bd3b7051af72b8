import { MENTION, SCRIPT } from "../source";

interface WebpackConfig {
  module?: { rules?: unknown[] };
}

interface Config {
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

function extended(config: Config): Config {
  const loader = require.resolve("./loader");
  const { [SCRIPTS]: theirs, ...others } = config.turbopack?.rules ?? {};
  const rule = { condition: { content: MENTION }, loaders: [loader] };
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { [SCRIPTS]: theirs ? [rule, theirs].flat() : rule, ...others } },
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
  if (typeof nextConfig === "function") {
    const create = nextConfig as (...args: unknown[]) => object;
    return ((...args: unknown[]) => withDerive(create(...args))) as NextConfig;
  }
  return (nextConfig instanceof Promise ? nextConfig.then(withDerive) : extended(nextConfig)) as NextConfig;
}
