import type * as t from "@babel/types";
import { sourceTextOf } from "../../source";
import { commentsOf } from "../attributes";

/** Whether a comment that belongs to a node matches a pattern. */
export function commentsSay(node: t.Node, pattern: RegExp): boolean {
  return commentsOf(node)?.some((comment) => pattern.test(sourceTextOf(comment))) ?? false;
}
