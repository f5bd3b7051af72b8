import * as t from "@babel/types";
import { rangeOf } from "../../source";

/** A name declared as a value. */
export interface Binding {
  identifier: t.Identifier;
  /** What declares it, such as a declarator, a parameter or an import specifier. */
  path: { node: t.Node; parent: t.Node };
  scope: Scope;
}

export const BLOCKS: ReadonlySet<string> = new Set(["Program", "BlockStatement", "StaticBlock", "TSModuleBlock"]);

/** The identifiers that a pattern or parameter declares. */
export function identifiersIn(pattern: t.Node | null | undefined): t.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap(identifiersIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersIn);
    case "ObjectProperty":
      return identifiersIn(pattern.value);
    case "AssignmentPattern":
      return identifiersIn(pattern.left);
    case "RestElement":
      return identifiersIn(pattern.argument);
    case "TSParameterProperty":
      return identifiersIn(pattern.parameter);
    default:
      return [];
  }
}

/** The variables of one block, function or loop. */
export class Scope {
  readonly bindings = new Map<string, Binding>();

  constructor(
    readonly block: t.Node,
    readonly parent?: Scope,
    readonly range = rangeOf(block),
  ) {}

  /** This scope and those around it, innermost first. */
  get chain(): Scope[] {
    return [this, ...(this.parent?.chain ?? [])];
  }

  /** The nearest scope that holds a list of statements. */
  get blockScope(): Scope {
    return BLOCKS.has(this.block.type) || this.block.type === "SwitchStatement" ? this : this.parent!.blockScope;
  }

  /** The scope that a `var` is hoisted to. */
  get varScope(): Scope {
    const { type } = this.block;
    return (type === "BlockStatement" ? this.isFunctionBody : BLOCKS.has(type)) ? this : this.parent!.varScope;
  }

  private get isFunctionBody(): boolean {
    return this.block.type === "BlockStatement" && t.isFunction(this.parent!.block);
  }

  getBinding(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.getBinding(name);
  }

  hasBinding(name: string): boolean {
    return this.getBinding(name) !== undefined;
  }

  add(identifier: t.Identifier, path: Binding["path"]): void {
    const { name } = identifier;
    // A `var` with the name of a parameter is that parameter.
    const outer = this.isFunctionBody && this.parent!.bindings.get(name);
    const isParameter = outer && !t.isFunction(outer.path.node);
    if (!isParameter && !this.bindings.has(name)) this.bindings.set(name, { identifier, path, scope: this });
  }
}
