import * as t from "@babel/types";
import { Scope } from "./scopes";

/** A node and the way to it from the top of its file. Unlike Babel's, it costs one small object and edits nothing. */
export class Path<Node extends t.Node = t.Node> {
  constructor(
    readonly node: Node,
    /** The field of the parent that holds the node, alone or in a list. */
    readonly key = "",
    readonly parentPath?: Path,
    /** The scope in which names here are looked up. */
    readonly scope: Scope = parentPath?.scope ?? new Scope(node),
  ) {}

  /** The program counts as its own parent. */
  get parent(): t.Node {
    return (this.parentPath ?? this).node;
  }

  get isInList(): boolean {
    return Array.isArray(Reflect.get(this.parent, this.key));
  }

  /** The statement around the node that stands in a list of statements. */
  getStatementParent(): Path | undefined {
    return this.isInList && t.isStatement(this.node) ? this : this.parentPath?.getStatementParent();
  }
}
