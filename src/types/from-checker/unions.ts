import type ts from "typescript";
import { groupBy, once, only, unique } from "../../collections";
import { enforce } from "../../diagnostics";
import { CONVENTIONAL_TAGS } from "../model/tags";
import { primitive, type Alternative, type Member, type Type } from "../model/type";
import { unfold } from "../model/unfold";
import { inWrittenOrder, type Clues } from "./order";
import type { SourceNode } from "./syntax";
import type { Context, Translator } from "./translator";
import { kindKey } from "./mentions";

interface Part {
  checked: ts.Type;
  type: Type;
}

/** The checker spells `boolean` as `true | false`. */
function withBoolean(parts: readonly Part[]): readonly Part[] {
  const booleans = parts.filter(({ type }) => type.kind === "literal" && typeof type.value === "boolean");
  if (booleans.length < 2) return parts;
  return [...parts.filter((each) => !booleans.includes(each)), { ...booleans[0]!, type: primitive("boolean") }];
}

/** The declarations of a part of a union and of its members, some of which it may share with other parts. */
function declarationsOf({ program, syntax }: Translator, { checked, type }: Part): SourceNode[] {
  const { checker, is, symbolOf, aliasOf } = program;
  const isDeclared = type.kind === "named" || (type.kind === "literal" && type.member);
  const own = isDeclared ? (aliasOf(checked)?.symbol ?? symbolOf(checked)) : undefined;
  const isObject = type.kind === "named" ? !own || type.args.length > 0 : type.kind === "object";
  const members = isObject && is(checked, "Object", "Intersection") ? checker.getPropertiesOfType(checked) : [];
  return unique([...(own ? [own] : []), ...members].flatMap((symbol) => syntax.sourceNodesOf(symbol)));
}

function membersOf(type: Type): Member[] {
  const inner = unfold(type);
  return "members" in inner ? inner.members : [];
}

function valueOf(member: Member | undefined): string | undefined {
  const type = member?.type();
  return type?.kind === "literal" ? String(type.value) : undefined;
}

/** A member that is a different literal in each of these types. */
function tagOf(types: readonly Type[]): string | undefined {
  const names = unique([...CONVENTIONAL_TAGS, ...membersOf(types[0]!).map(({ name }) => name)]);
  return names.find((name) => {
    const values = types.map((type) => valueOf(membersOf(type).find((member) => member.name === name)));
    return !values.includes(undefined) && unique(values).length === types.length;
  });
}

/** A sort key that tells a type from the rest of its union. `typeToString` would differ between versions of TypeScript. */
function outline(type: Type, depth = 2): string {
  const inner = (each: Type): string => (depth > 0 ? outline(each, depth - 1) : "");
  if (type.kind === "literal") return `${typeof type.value} ${type.value}`;
  if (type.kind === "named") return `${type.declaration.name}<${type.args.map(inner).join()}>`;
  if (type.kind === "union") return type.alternatives.map((each) => inner(each.type)).join("|");
  if ("members" in type)
    return `{${type.members.map(({ name, type }) => `${name}:${depth > 0 ? inner(type()) : ""}`).join()}}`;
  if ("item" in type) return `${type.kind}<${"key" in type ? inner(type.key) : ""},${inner(type.item)}>`;
  if (type.kind === "primitive") return `${type.name} ${type.pattern?.source ?? ""}`;
  return type.kind === "instance" ? type.name : type.kind;
}

function kindOf(type: Type): string | undefined {
  if (type.kind === "primitive" || type.kind === "instance") return type.name;
  return "item" in type ? type.kind : undefined;
}

function cluesOf(translator: Translator, parts: readonly Part[]): Clues[] {
  const declarations = parts.map((part) => declarationsOf(translator, part));
  const owners = groupBy(declarations.flat(), ({ node }) => node);
  const own = declarations.map((all) => all.filter(({ node }) => owners.get(node)!.length === 1));
  const undeclared = parts.filter(({ type }, index) => own[index]!.length === 0 && membersOf(type).length > 0);
  const tag = undeclared.length > 0 ? tagOf(undeclared.map(({ type }) => type)) : undefined;
  // Literals are found by the list that has them all, which need not hold the rest of the union.
  const hasLiterals = parts.some(({ type }) => type.kind === "literal" && type.value != null);
  return parts.map(({ type }, index): Clues => {
    const nodes = own[index]!;
    const kind = kindOf(type);
    if (kind) {
      // If no written order is found, JSON's own primitives sort first, so that "1" is read as a string before a bigint.
      const fallback = (): string => (/^(string|number|boolean)$/.test(kind) ? " " : "") + outline(type);
      return { nodes, value: hasLiterals ? undefined : kindKey(kind), fallback };
    }
    if (type.kind !== "literal") {
      const value = nodes.length > 0 ? undefined : valueOf(membersOf(type).find(({ name }) => name === tag));
      return { nodes, value, fallback: once(() => value ?? outline(type)) };
    }
    const { value } = type;
    const fallback = (): string | number => (typeof value === "number" ? value : value === true ? "" : String(value));
    return { nodes, value: String(value), isNullish: value == null, fallback };
  });
}

/** The type of a member. An optional one's is without the `undefined` that being optional adds. */
export function memberTypeFrom(translator: Translator, type: ts.Type, optional: boolean, context: Context): Type {
  const { checker, is, partsOf } = translator.program;
  if (!optional || !is(type, "Union")) return translator.translate(type, context);
  const isOnlyOptional = !partsOf(type).some((part) => is(part, "Null", "Instantiable"));
  if (isOnlyOptional) return translator.translate(checker.getNonNullableType(type), context);
  return unionFrom(translator, type, context, true);
}

export function unionFrom(translator: Translator, union: ts.Type, context: Context, dropsUndefined = false): Type {
  const { is, isImpossible, originOf, partsOf } = translator.program;
  const origin = originOf(union);
  const types = partsOf(origin && is(origin, "Union") ? origin : union);
  enforce("members", types.length, context.span);
  const possible = types.filter((each) => !isImpossible(each) && !(dropsUndefined && is(each, "Undefined")));
  const parts = withBoolean(possible.map((checked) => ({ checked, type: translator.translate(checked, context) })));
  const lone = only(parts);
  if (lone) return lone.type;
  const clues = cluesOf(translator, parts);
  const isWorthSearching = clues.filter(({ isNullish }) => !isNullish).length > 1;
  const sorted = inWrittenOrder(translator.finder, isWorthSearching ? context.starts : [], clues);
  const byItem = groupBy(sorted, ({ mention }) => mention?.item?.node);
  const alternatives = sorted.map(({ index, mention }): Alternative => {
    const { type } = parts[index]!;
    // A comment on an item of a list belongs to a variant only if the item is that variant. It is not if the item is a
    // union of several, or only the value of the variant's tag.
    const isItself =
      byItem.get(mention?.item?.node)!.length === 1 && (type.kind === "literal" || clues[index]!.nodes.length > 0);
    const item = isItself ? mention?.item : undefined;
    return { type, annotated: item ? [item.node] : [], groups: [], span: item?.span ?? mention?.span ?? context.span };
  });
  return { kind: "union", alternatives };
}
