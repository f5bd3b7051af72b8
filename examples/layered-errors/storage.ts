import { readFileSync } from "node:fs";
import { derive, Error } from "derive.macro";

/** @display(doc_comments) */
export type StorageError =
  /** cannot read {path} */
  | { kind: "unreadable"; path: string; source: unknown }
  /** {path} is empty */
  | { kind: "empty"; path: string };
export const StorageError = derive(Error).for<StorageError>();

export function read(path: string): string {
  let text: string;
  try {
    text = readFileSync(path, "utf8");
  } catch (source) {
    throw StorageError.Unreadable({ path, source });
  }
  if (!text) throw StorageError.Empty({ path });
  return text;
}
