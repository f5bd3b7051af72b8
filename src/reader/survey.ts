import * as t from "@babel/types";
import type { Owner } from "../attributes/ownership";
import { rangeOf, type Range, type Source } from "../source";
import {
  forEachChild,
  importedName,
  keyName,
  mappedKeyOf,
  parameterName,
  requiredBy,
  typeParametersOf,
  unparenthesized,
  unwrap,
  type VisitorKeys,
} from "./ast";
import { Declarations, type Declaration, type Space } from "./declarations";

/** What one walk over the file finds out. */
export interface Survey {
  declarations: Declarations;
  /** What comments can belong to, outermost first. */
  owners: Owner[];
  /** Every identifier in the file. */
  words: Set<string>;
  /** Every name declared as a value, in any scope. Names imported from the macro are not among them. */
  bound: Set<string>;
  /** The blocks that declare a type. */
  blocksWithTypes: Set<t.Node>;
}

const BLOCKS = new Set(["Program", "BlockStatement", "StaticBlock", "TSModuleBlock", "SwitchStatement"]);
const MEMBER_LISTS: Record<string, string | undefined> = {
  TSUnionType: "types",
  TSTupleType: "elementTypes",
  TSTypeLiteral: "members",
  TSInterfaceBody: "body",
  TSEnumDeclaration: "members",
  TSEnumBody: "members",
  ClassBody: "body",
  ClassMethod: "params",
  ObjectExpression: "properties",
  ArrayExpression: "elements",
};
const TYPE_DECLARATIONS: Record<string, [Declaration["kind"], ...Space[]] | undefined> = {
  TSTypeAliasDeclaration: ["alias", "type"],
  TSInterfaceDeclaration: ["interface", "type"],
  TSEnumDeclaration: ["enum", "type", "value"],
  ClassDeclaration: ["class", "type", "value"],
  TSModuleDeclaration: ["namespace", "value"],
};
const BLANK_OR_COMMENT = /(?:\s|\)|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The declaration that a statement is, looking through `export`. */
export function declaredIn(statement: t.Node): t.Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

class Surveyor implements Survey {
  readonly declarations = new Declarations();
  readonly owners: Owner[] = [];
  readonly words = new Set<string>();
  readonly bound = new Set<string>();
  readonly blocksWithTypes = new Set<t.Node>();

  constructor(
    private readonly source: Source,
    private readonly keys: VisitorKeys,
    private readonly isMacro: (specifier: string) => boolean,
  ) {}

  visit(node: t.Node, block: t.Node, scope: Range): void {
    if (node.type === "Identifier" || node.type === "JSXIdentifier") this.words.add(node.name);
    else this.noteDeclarations(node, block, scope);
    if (BLOCKS.has(node.type) && node !== block) [block, scope] = [node, rangeOf(node)];
    forEachChild(node, this.keys, (child, key) => {
      // Nodes that other plugins made have no position.
      if (child.start != null) this.noteOwner(child, node, key);
      this.visit(child, block, scope);
    });
  }

  private declare(kind: Declaration["kind"], name: string, node: t.Node, id: t.Node, scope: Range): Declaration {
    return { kind, name, nodes: [node], noted: [node], span: this.source.spanOf(id), scope };
  }

  private noteOwner(child: t.Node, parent: t.Node, key: string): void {
    const isStatement = (BLOCKS.has(parent.type) && key === "body") || (parent.type === "SwitchCase" && key !== "test");
    const isAliased = parent.type === "TSTypeAliasDeclaration" && key === "typeAnnotation";
    if (isAliased && unparenthesized(parent.typeAnnotation).type === "TSUnionType") return;
    if (!isStatement && !isAliased && MEMBER_LISTS[parent.type] !== key) return;
    const node = declaredIn(child);
    const { start, end } = rangeOf(child);
    const decorators = ("decorators" in node && node.decorators) || [];
    this.owners.push({ node, parent, isStatement, start: Math.min(start, decorators[0]?.start ?? start), end });
    // A comment may also stand after `export` or after a decorator.
    const inner = decorators.map((decorator) => {
      BLANK_OR_COMMENT.lastIndex = decorator.end!;
      return decorator.end! + BLANK_OR_COMMENT.exec(this.source.text)![0].length;
    });
    if (node !== child) inner.push(node.start!);
    for (const at of inner) this.owners.push({ node, parent: node, isStatement, start: at, end });
  }

  private noteDeclarations(node: t.Node, block: t.Node, scope: Range): void {
    for (const parameter of typeParametersOf(node)) {
      this.declarations.add(
        this.declare("parameter", parameterName(parameter), parameter, parameter, rangeOf(node)),
        "type",
      );
    }
    const [kind, ...spaces] = TYPE_DECLARATIONS[node.type] ?? [];
    if (kind) {
      const id = Reflect.get(node, "id") as t.Node | null;
      const name = id ? (keyName(id) ?? "") : "default";
      this.declarations.add(this.declare(kind, name, node, id ?? node, scope), ...(spaces as Space[]));
      this.blocksWithTypes.add(block);
      if ((spaces as Space[]).includes("value")) this.bound.add(name);
    } else if (node.type === "VariableDeclaration") {
      for (const declarator of node.declarations) this.noteVariable(declarator, node, block, scope);
    } else if (node.type === "ImportDeclaration" && !this.isMacro(node.source.value)) {
      for (const specifier of node.specifiers) this.noteImport(specifier, node, scope);
    } else if (node.type === "TSMappedType") {
      this.declarations.add(this.declare("parameter", mappedKeyOf(node).name, node, node, rangeOf(node)), "type");
    } else if (node.type === "ClassExpression" && !this.declarations.byNode.has(node)) {
      this.declarations.add(
        this.declare("class", node.id?.name ?? "", node, node.id ?? node, rangeOf(node)),
        "type",
        "value",
      );
    }
    if (t.isFunction(node) || node.type === "CatchClause" || node.type === "ClassExpression") this.bind(node);
  }

  private bind(node: t.Node): void {
    const parameters = t.isFunction(node) ? node.params : [];
    const properties = parameters.flatMap((each) => (each.type === "TSParameterProperty" ? [each.parameter] : []));
    for (const each of [node, ...properties]) {
      for (const name of Object.keys(t.getBindingIdentifiers(each))) this.bound.add(name);
    }
  }

  private noteVariable(node: t.VariableDeclarator, statement: t.Node, block: t.Node, scope: Range): void {
    if (this.isMacro(requiredBy(node) ?? "")) return;
    const init = node.init && unwrap(node.init);
    this.bind(node);
    if (node.id.type !== "Identifier") return;
    if (init?.type === "ClassExpression") {
      const declaration = this.declare("class", node.id.name, init, node.id, scope);
      this.declarations.add({ ...declaration, noted: [init, statement] }, "type", "value");
    } else {
      this.declarations.add(
        { ...this.declare("variable", node.id.name, node, node.id, scope), noted: [statement] },
        "value",
      );
    }
    if (init?.type === "ClassExpression" || (node.init && node.init !== init)) this.blocksWithTypes.add(block);
  }

  private noteImport(
    specifier: t.ImportDeclaration["specifiers"][number],
    node: t.ImportDeclaration,
    scope: Range,
  ): void {
    const { local } = specifier;
    const isNamed = specifier.type === "ImportSpecifier";
    const typeOnly = node.importKind === "type" || (isNamed && specifier.importKind === "type");
    const origin = { from: node.source.value, name: importedName(specifier), typeOnly };
    this.declarations.add(
      { ...this.declare("import", local.name, specifier, local, scope), import: origin },
      "type",
      "value",
    );
    this.bound.add(local.name);
  }
}

export function survey(
  program: t.Program,
  source: Source,
  keys: VisitorKeys,
  isMacro: (specifier: string) => boolean,
): Survey {
  const surveyor = new Surveyor(source, keys, isMacro);
  surveyor.visit(program, program, { start: 0, end: source.text.length });
  return surveyor;
}
