import * as t from "@babel/types";
import { firstClash } from "../../collections";
import { abandon, fail, messages, type Problems } from "../../diagnostics";
import { keyName, memberName, pathOf, typeArgumentsOf } from "../reader/ast";
import type { Module } from "../reader/module";
import type { Path } from "../reader/path";
import type { Scope } from "../reader/scopes";
import type { Source } from "../../source";
import { findReferences, type MacroReference } from "./references";
import type { ClassSite, CompanionSite, FormatSite, Listed, Site } from "./site";

const WRAPPERS = ["ParenthesizedExpression", "TSNonNullExpression", "TSSatisfiesExpression"];

type Call = Path<t.CallExpression>;

/** The outermost expression that is just this one, in parentheses or behind a coverage counter. */
function outermost(path: Path): Path {
  const { parent } = path;
  const isLast = parent.type === "SequenceExpression" && parent.expressions.at(-1) === path.node;
  return isLast || WRAPPERS.includes(parent.type) ? outermost(path.parentPath!) : path;
}

function callOf(callee: Path): Call | undefined {
  const path = outermost(callee);
  return path.key === "callee" && path.parent.type === "CallExpression" ? (path.parentPath as Call) : undefined;
}

function methodCall(object: Path, name: string): Call | undefined {
  const path = outermost(object);
  return path.key === "object" && memberName(path.parent) === name ? callOf(path.parentPath!) : undefined;
}

/** The members that are read or destructured straight from a call, as in `const { display } = derive(…).for<T>()`. */
function membersUsedOf(source: Source, path: Path): CompanionSite["usedMembers"] {
  const { parent, key } = outermost(path);
  const member = key === "object" ? memberName(parent) : undefined;
  if (member !== undefined) return [{ name: member, span: source.spanOf((parent as t.MemberExpression).property) }];
  if (parent.type !== "VariableDeclarator" || parent.id.type !== "ObjectPattern") return undefined;
  const usedMembers = parent.id.properties.map((each) => {
    const name = each.type === "ObjectProperty" ? keyName(each.key, each.computed) : undefined;
    return name === undefined ? undefined : { name, span: source.spanOf(each) };
  });
  return usedMembers.every((each) => each !== undefined) ? usedMembers : undefined;
}

/** The import that a name, or a dotted name, starts with. */
function importOf(node: t.Node, scope: Scope): Listed["origin"] {
  const [first = "", ...rest] = pathOf(node) ?? [];
  const { node: specifier, parent: statement } = scope.getBinding(first)?.path ?? {};
  if (statement?.type !== "ImportDeclaration" || statement.importKind === "type" || !specifier) return undefined;
  if (specifier.type === "ImportSpecifier" && specifier.importKind === "type") return undefined;
  const exported = specifier.type === "ImportSpecifier" ? keyName(specifier.imported)! : "default";
  const path = specifier.type === "ImportNamespaceSpecifier" ? rest : [exported, ...rest];
  return { from: statement.source.value, path, statement };
}

function classSite(path: Call, node: t.Class, derives: Listed[]): Omit<ClassSite, "span"> {
  return { kind: "class", path, node, derives, usesLocals: node.type === "ClassExpression" };
}

/** A derive that the macro exports. */
interface Exported {
  name: string;
  isGlobal?: boolean;
}

export interface Uses {
  sites: Site[];
  /** The uses, outside derive lists, of an imported derive that has the name of a global. */
  globals: { name: string; path: Path }[];
}

class SiteReader {
  private readonly names: Map<t.Node, string>;
  private readonly consumed = new Set<t.Node>();

  constructor(
    private readonly source: Source,
    private readonly references: readonly MacroReference[],
    private readonly problems: Problems,
    private readonly derives: readonly Exported[] | undefined,
  ) {
    this.names = new Map(references.map(({ name, path }) => [path.node, name]));
  }

  read(): Uses {
    const sites = this.references.flatMap(({ name, path }) => {
      const call = name === "derive" || name === "format" ? callOf(path) : undefined;
      if (!call) return [];
      this.consumed.add(path.node);
      return this.problems.attempt(() => (name === "derive" ? this.derive(call) : this.format(call))) ?? [];
    });
    const unconsumed = this.references.filter(({ path }) => !this.consumed.has(path.node));
    for (const { name, path } of unconsumed) {
      if (name && !this.isGlobal(name))
        this.problems.report(this.source.spanOf(path.node), messages.strayReference(name));
    }
    sites.sort((a, b) => a.span.start - b.span.start);
    return { sites, globals: unconsumed.flatMap(({ name, path }) => (name ? { name, path } : [])) };
  }

  /** Whether a derive has the name of a global, as `Error` has. Without the list of derives, any name may be one. */
  private isGlobal(name: string): boolean {
    return this.derives?.some((derive) => derive.name === name && derive.isGlobal) ?? true;
  }

  private format(path: Call): FormatSite {
    const [literal, ...args] = path.node.arguments;
    const span = this.source.spanOf(path.node);
    const isLiteral =
      literal?.type === "StringLiteral" || (literal?.type === "TemplateLiteral" && !literal.expressions.length);
    if (!isLiteral) fail(literal ? this.source.spanOf(literal) : span, messages.badFormatCall());
    const written = args.map((each) =>
      t.isExpression(each) ? each : fail(this.source.spanOf(each), messages.badFormatCall()),
    );
    return { kind: "format", path, span, usesLocals: false, literal, args: written };
  }

  private list(call: Call): Listed[] {
    const nodes = call.node.arguments.map((node) =>
      node.type === "TSInstantiationExpression" ? node.expression : node,
    );
    for (const node of nodes) this.consumed.add(node);
    if (nodes.length === 0) fail(this.source.spanOf(call.node), messages.emptyList());
    const listed = this.problems.each(call.node.arguments, (written, index): Listed => {
      const node = nodes[index]!;
      const isGlobal = t.isIdentifier(node) && !call.scope.hasBinding(node.name) && this.isGlobal(node.name);
      const name = isGlobal ? node.name : this.names.get(node);
      const span = this.source.spanOf(written);
      if (name === "") abandon();
      const typeArguments = written === node ? [] : typeArgumentsOf(written);
      const origin = name ? undefined : importOf(node, call.scope);
      if (origin) return { name: `"${origin.from}".${origin.path.join(".")}`, origin, typeArguments, span };
      if (!name || name === "derive" || name === "format") fail(span, messages.notADerive(this.source.excerpt(span)));
      return { name, typeArguments, span };
    });
    const clash = firstClash(listed, ({ name }) => name)?.[1];
    if (clash) fail(clash.span, messages.repeatedDerive(clash.origin ? this.source.excerpt(clash.span) : clash.name));
    return listed;
  }

  private derive(call: Call): Site {
    const derives = this.list(call);
    let path = call;
    for (let next; (next = methodCall(path, "using")); path = next) {
      for (const node of next.node.arguments) if (this.names.get(node) === "format") this.consumed.add(node);
    }
    const { parent, parentPath } = outermost(path);
    if (parent.type === "Decorator" && t.isClass(parentPath!.parent)) {
      return { ...classSite(path, parentPath!.parent, derives), span: this.source.spanOf(parent), decorator: parent };
    }
    const base = methodCall(path, "base");
    if (base) return this.base(base, derives);
    const applied = methodCall(path, "for") ?? fail(this.source.spanOf(path.node), messages.incompleteCall());
    return this.companion(applied, derives, path !== call);
  }

  private base(path: Call, derives: Listed[]): ClassSite {
    const span = this.source.spanOf(path.node);
    const { key, parent: node } = outermost(path);
    const [parent, extra] = path.node.arguments;
    if (key !== "superClass" || !t.isClass(node) || extra || (parent && !t.isExpression(parent)))
      fail(span, messages.misplacedBase());
    return { ...classSite(path, node, derives), span, parent };
  }

  private companion(path: Call, derives: Listed[], hasUsing: boolean): CompanionSite {
    const span = this.source.spanOf(path.node);
    const types = typeArgumentsOf(path.node);
    const values = path.node.arguments;
    const [type, second] = types;
    const isByType = type && types.length <= 2 && values.length === 0;
    const isByValue = !type && values.length === 1 && pathOf(values[0]!);
    if (!isByType && !isByValue) fail(span, messages.badTarget());
    const { parent, key } = outermost(path);
    const isStored = key === "init" && parent.type === "VariableDeclarator";
    const hasComments = type !== undefined && /\/[*/]/.test(this.source.text.slice(span.start, span.end));
    return {
      kind: "companion",
      path,
      span,
      usesLocals: hasUsing || hasComments,
      derives,
      target: type ? { type, second } : { value: values[0]! },
      usedMembers: membersUsedOf(this.source, path),
      variable: isStored && parent.id.type === "Identifier" ? parent.id : undefined,
    };
  }
}

/** Turns the uses of the macro into call sites, and reports any use that is not part of one. */
export function readSites(module: Module, problems: Problems, derives?: readonly Exported[]): Uses {
  const references = findReferences(
    module,
    problems,
    derives?.map(({ name }) => name),
  );
  return new SiteReader(module.source, references, problems, derives).read();
}
