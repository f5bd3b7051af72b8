import type * as t from "@babel/types";
import { rangeOf, type Source } from "../../source";
import type { Owner } from "../attributes";
import { unparenthesized, type VisitorKeys } from "./ast";
import { Binder } from "./binder";
import { Path } from "./path";
import { BLOCKS, Scope } from "./scopes";

/** For each type of node, the key of the children that comments can belong to. */
const OWNER_KEYS: Record<string, string | undefined> = {
  SwitchCase: "consequent",
  TSTypeAliasDeclaration: "typeAnnotation",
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
const OPENS_SCOPE =
  /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method|ClassExpression|CatchClause|(For|ForIn|ForOf|Switch)Statement)$/;
const DECLARES = /Declaration$|^TS(DeclareFunction|MappedType)$/;
const BLANK_OR_COMMENT = /(?:\s|\)|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The declaration that a statement is, looking through `export`. */
export function declaredIn(statement: t.Node): t.Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

/** Whether a part of a node is evaluated outside the scope that the node opens. */
function isOutsideScope({ type }: t.Node, key: string): boolean {
  return /^(key|decorators|discriminant)$/.test(key) || (key === "id" && type === "FunctionDeclaration");
}

/** What the walk needs to know of a type of node, worked out once for each. */
interface Traits {
  keys: readonly string[];
  ownersKey: string | undefined;
  opensScope: boolean;
  mayDeclare: boolean;
}

function traitsOf(type: string, keys: readonly string[] = []): Traits {
  const isBlock = BLOCKS.has(type);
  return {
    keys,
    ownersKey: isBlock ? "body" : OWNER_KEYS[type],
    opensScope: isBlock ? type !== "Program" : OPENS_SCOPE.test(type),
    mayDeclare: OPENS_SCOPE.test(type) || DECLARES.test(type) || keys.includes("typeParameters"),
  };
}

/** What one walk over the file finds out. */
export class SyntaxIndex extends Binder {
  /** What comments can belong to, outermost first. */
  readonly owners: Owner[] = [];
  /** Every identifier in the file, by name. */
  readonly mentions = new Map<string, Path[]>();
  readonly topScope: Scope;
  private readonly traits = new Map<string, Traits>();

  constructor(
    program: t.Program,
    source: Source,
    private readonly keys: VisitorKeys,
    isMacro: (specifier: string) => boolean,
  ) {
    super(source, isMacro);
    this.topScope = new Scope(program, undefined, source.span(0, source.text.length));
    this.visit(new Path(program, "", undefined, this.topScope));
  }

  /** Runs for every node of every file, so it allocates nothing but paths and scopes. */
  private visit(path: Path): void {
    const { node, scope: outer } = path;
    let traits = this.traits.get(node.type);
    if (!traits) this.traits.set(node.type, (traits = traitsOf(node.type, this.keys[node.type])));
    const inner = traits.opensScope ? new Scope(node, outer) : outer;
    if (node.type === "Identifier" || node.type === "JSXIdentifier") this.noteMention(node.name, path);
    else if (traits.mayDeclare) this.bindNode(path, inner);
    for (const key of traits.keys) {
      const value = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>)[key];
      if (!value) continue;
      const scope = inner !== outer && isOutsideScope(node, key) ? outer : inner;
      const count = Array.isArray(value) ? value.length : 1;
      for (let index = 0; index < count; index++) {
        const child = Array.isArray(value) ? value[index] : value;
        if (!child) continue;
        // Nodes that other plugins made have no position.
        if (key === traits.ownersKey && child.start != null) this.noteOwner(child, node);
        this.visit(new Path(child, key, path, scope));
      }
    }
  }

  private noteMention(name: string, path: Path): void {
    const others = this.mentions.get(name);
    if (others) others.push(path);
    else this.mentions.set(name, [path]);
  }

  private noteOwner(child: t.Node, parent: t.Node): void {
    const isStatement = BLOCKS.has(parent.type) || parent.type === "SwitchCase";
    const isAliased = parent.type === "TSTypeAliasDeclaration";
    if (isAliased && unparenthesized(parent.typeAnnotation).type === "TSUnionType") return;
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
}
