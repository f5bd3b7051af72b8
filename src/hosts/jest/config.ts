import { createRequire } from "node:module";
import path from "node:path";
import { findMap } from "../../collections";
import { attempt } from "../../platform/node/attempt";
import { PACKAGE } from "../../source";
import type { JestTransformer } from "../shared/options";

interface Config {
  rootDir?: string;
  preset?: string | null;
  transform?: Record<string, JestTransformer>;
  projects?: (string | Config)[];
}

const ENTRY = require.resolve("./index");
const JEST_DEFAULT = { "\\.[jt]sx?$": "babel-jest" };

/** Loads a module that a Jest config names: the first of these names that the project has. */
export function loadNamed(names: string[], rootDir: string, alsoFrom: string[]): unknown {
  const paths = [rootDir, ...alsoFrom];
  const file = findMap(names, (name) => attempt(() => require.resolve(name.replace("<rootDir>", rootDir), { paths })));
  if (!file)
    throw new Error(`${PACKAGE}/jest cannot find "${names.at(-1)}" from ${rootDir}. Install it, or correct its name.`);
  const loaded = createRequire(file)(file) as { default?: unknown };
  return loaded.default ?? loaded;
}

/** The transforms that Jest would use. The first pattern that matches wins, and a preset's come last. */
function transformsOf({ transform, preset, rootDir = "." }: Config, folder: string): Record<string, JestTransformer> {
  if (!preset) return transform ?? JEST_DEFAULT;
  const names = ["", ".cjs", ".mjs"].map((extension) => `${preset}/jest-preset${extension}`);
  const root = path.resolve(folder, rootDir.replace("<rootDir>", "."));
  const inherited = (loadNamed([...names, preset], root, [process.cwd()]) as Config).transform;
  return transform || inherited ? { ...transform, ...inherited, ...transform } : JEST_DEFAULT;
}

function wrapped(transformer: JestTransformer): JestTransformer {
  const [name] = [transformer].flat();
  return name === ENTRY || name === `${PACKAGE}/jest` ? transformer : [ENTRY, { transformer }];
}

/** `folder` holds the config file. */
export function wrapTransforms(config: Config, folder: string): Config {
  const entries = Object.entries(transformsOf(config, folder)).map(([pattern, each]) => [pattern, wrapped(each)]);
  const projects = config.projects?.map((each) => (typeof each === "string" ? each : wrapTransforms(each, folder)));
  return { ...config, transform: Object.fromEntries(entries), ...(projects && { projects }) };
}
