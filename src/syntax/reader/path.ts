import * as t from "@babel/types";
import { scopeAt, type Scope } from "./scopes";

/** A node and the way to it from the top of its file. Unlike Babel's, it costs one small object and edits nothing. */
export class Path<Node extends t.Node = t.Node> {
  constructor(
    readonly node: Node,
    /** The field of the parent that holds the node, alone or in a list. */
    readonly key = "",
    readonly parentPath?: Path,
  ) {}

  /** The program counts as its own parent. */
  get parent(): t.Node {
    return (this.parentPath ?? this).node;
  }

  get isInList(): boolean {
    return Array.isArray(Reflect.get(this.parent, this.key));
  }

  get scope(): Scope {
    return scopeAt(this);
  }

  /** The statement around the node that stands in a list of statements. */
  getStatementParent(): Path | undefined {
    return this.isInList && t.isStatement(this.node) ? this : this.parentPath?.getStatementParent();
  }
}
