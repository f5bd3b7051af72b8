import * as t from "@babel/types";
import { remember } from "../../collections";
import { forEachChild } from "./ast";
import type { Path } from "./path";

/** A name declared as a value. */
export interface Binding {
  identifier: t.Identifier;
  /** What declares it, such as a declarator, a parameter or an import specifier. */
  path: { node: t.Node; parent: t.Node };
  scope: Scope;
}

export const BLOCKS = new Set(["Program", "BlockStatement", "StaticBlock", "TSModuleBlock"]);
const HEADED = new Set(["ForStatement", "ForInStatement", "ForOfStatement", "CatchClause", "ClassExpression"]);
const NAMED = /^(Function|Class|TS(Enum|Module|ImportEquals))Declaration$|^TSDeclareFunction$/;
/** These parts of a node are evaluated outside the scope that it opens. */
const OUTSIDE = new Set(["key", "decorators", "discriminant"]);

const opensScope = (node: t.Node): boolean =>
  BLOCKS.has(node.type) || HEADED.has(node.type) || node.type === "SwitchStatement" || t.isFunction(node);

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

/** The variables of one block or function. They are read when first asked for, and most scopes never are. */
export class Scope {
  private found?: Map<string, Binding>;

  constructor(private readonly path: Path) {}

  get block(): t.Node {
    return this.path.node;
  }

  get parent(): Scope | undefined {
    return this.path.parentPath && scopeAt(this.path);
  }

  get bindings(): ReadonlyMap<string, Binding> {
    if (!this.found) {
      this.found = new Map();
      this.read(this.block);
    }
    return this.found;
  }

  /** This scope and those around it, innermost first. */
  get chain(): Scope[] {
    return [this, ...(this.parent?.chain ?? [])];
  }

  getBinding(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.getBinding(name);
  }

  hasBinding(name: string): boolean {
    return this.getBinding(name) !== undefined;
  }

  private read(block: t.Node): void {
    if (t.isFunction(block)) for (const parameter of block.params) this.declare(parameter, parameter, block);
    if (block.type === "FunctionExpression" || block.type === "ClassExpression") this.declare(block.id, block, block);
    else if (block.type === "CatchClause") this.declare(block.param, block, block);
    else if (block.type === "ForStatement") this.declareLexical(block.init);
    else if (t.isForXStatement(block)) this.declareLexical(block.left);
    else if (block.type === "SwitchStatement")
      for (const statement of block.cases.flatMap((each) => each.consequent)) this.declareLexical(statement);
    else if (BLOCKS.has(block.type)) this.readBlock(block as t.Block);
  }

  private readBlock(block: t.Block): void {
    for (const statement of block.body) this.declareLexical(statement);
    const isFunctionBody = t.isFunction(this.path.parent);
    if (block.type !== "BlockStatement" || isFunctionBody) this.declareHoisted(block);
    // A `var` with the name of a parameter is that parameter.
    const parameters = isFunctionBody ? (this.path.parent as t.Function).params.flatMap(identifiersIn) : [];
    for (const { name } of parameters) this.found!.delete(name);
  }

  private declareLexical(node: t.Node | null | undefined): void {
    if (!node) return;
    if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration") {
      this.declareLexical(node.declaration);
    } else if (node.type === "ImportDeclaration") {
      for (const specifier of node.specifiers) this.declare(specifier.local, specifier, node);
    } else if (node.type === "VariableDeclaration") {
      if (node.kind !== "var") this.declareVariables(node);
    } else if (NAMED.test(node.type)) {
      this.declare((node as t.ClassDeclaration).id, node, this.block);
    }
  }

  private declareHoisted(node: t.Node): void {
    forEachChild(node, t.VISITOR_KEYS, (child) => {
      if (child.type === "VariableDeclaration") {
        if (child.kind === "var") this.declareVariables(child);
      } else if (t.isStatement(child) || child.type === "SwitchCase" || child.type === "CatchClause") {
        if (!NAMED.test(child.type)) this.declareHoisted(child);
      }
    });
  }

  private declareVariables(statement: t.VariableDeclaration): void {
    for (const declarator of statement.declarations) this.declare(declarator.id, declarator, statement);
  }

  private declare(pattern: t.Node | null | undefined, node: t.Node, parent: t.Node): void {
    for (const identifier of identifiersIn(pattern))
      remember(this.found!, identifier.name, () => ({ identifier, path: { node, parent }, scope: this }));
  }
}

const scopes = new WeakMap<Path, Scope>();

/** The scope in which names at a path are looked up. */
export function scopeAt(path: Path): Scope {
  const { parentPath, key } = path;
  const owner = parentPath ?? path;
  const isOutside = OUTSIDE.has(key) || (key === "id" && owner.node.type === "FunctionDeclaration");
  return opensScope(owner.node) && !isOutside ? remember(scopes, owner, () => new Scope(owner)) : scopeAt(owner);
}
