import type * as t from "@babel/types";
import { commentsOf } from "../attributes";

/** Whether a comment that belongs to a node matches a pattern. */
export function commentsSay(node: t.Node, pattern: RegExp): boolean {
  return commentsOf(node)?.some(({ file, start, end }) => pattern.test(file.text.slice(start, end))) ?? false;
}
