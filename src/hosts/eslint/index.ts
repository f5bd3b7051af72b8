import type { ESLint, Linter } from "eslint";
import { MANIFEST } from "../shared/manifest";
import { RULES } from "./rules";

const { name, version } = MANIFEST;

/** It names no `files`, so it holds for each file that another config has ESLint read. */
const recommended: Linter.Config = {
  name: `${name}/recommended`,
  rules: { "derive/errors": "error", "derive/warnings": "warn", "derive/uses-names": "error" },
};

const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name, version, namespace: "derive" },
  rules: RULES,
  configs: { recommended },
};
recommended.plugins = { derive: plugin };

export = plugin;
