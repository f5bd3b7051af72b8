import { derive, Error, From } from "derive.macro";

/** @display(doc_comments) */
export type ConfigError =
  /** cannot read the file */
  | { kind: "read"; /** @from */ source: Error }
  /** line {line} has no value */
  | { kind: "syntax"; line: number };

export const ConfigError = derive(Error, From).for<ConfigError>();
