import type * as t from "@babel/types";
import { assignComments, type Comment } from "../attributes";
import { once, remember } from "../../collections";
import { Source } from "../../source";
import { requiredBy, type VisitorKeys } from "./ast";
import { SyntaxIndex } from "./syntax-index";

/** What is read from one file. It knows nothing of other files or of output, so it is kept until the file changes. */
export class Module {
  readonly syntaxIndex: SyntaxIndex;
  /** The comments that belong to no member. */
  readonly ownerless: Comment[];
  readonly namespaces = once(() =>
    [...this.syntaxIndex.declarations.byNode.values()].filter(({ kind }) => kind === "namespace"),
  );
  private readonly analyses = new Map<unknown, unknown>();

  constructor(
    readonly source: Source,
    readonly ast: t.File,
    readonly keys: VisitorKeys,
    readonly isMacro: (specifier: string) => boolean,
  ) {
    this.syntaxIndex = new SyntaxIndex(ast.program, source, keys, isMacro);
    this.ownerless = assignComments(source, ast.comments ?? [], this.syntaxIndex.owners);
  }

  /** Runs an analysis of this file once, and keeps its result for as long as the module. */
  cached<T>(analyse: (module: Module) => T): T {
    return remember(this.analyses, analyse, () => analyse(this)) as T;
  }

  /** Whether the node that declares a name takes it from the macro. */
  importsMacro({ node, parent }: { node: t.Node; parent: t.Node }): boolean {
    if (node.type === "VariableDeclarator") return this.isMacro(requiredBy(node) ?? "");
    return parent.type === "ImportDeclaration" && this.isMacro(parent.source.value);
  }
}
