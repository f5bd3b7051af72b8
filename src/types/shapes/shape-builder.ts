import type * as t from "@babel/types";
import type { AttributeStore, Attributes } from "../../syntax/attributes/store";
import { commentsSay } from "../../syntax/reader/comments";
import { remember, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { enforce } from "../../diagnostics/limits";
import { fail, Problem } from "../../diagnostics/problems";
import { pascalName } from "../../names";
import type { Span } from "../../source";
import type { Constant } from "../from-syntax/constants";
import { isFullyKnown } from "../model/completeness";
import { describe } from "../model/relate";
import type { Field, Shape, Variant } from "./shape";
import { mergeSharedTags } from "./shared-tags";
import { findTag, memberNamed, tagValues } from "./tags";
import {
  UNDEFINED,
  unionOf,
  type Alternative,
  type Literal,
  type Member,
  type Named,
  type Type,
  type Unfolded,
} from "../model/type";
import { flatten, literalKey, namesOf, annotatedNodesOf, unfold } from "../model/unfold";
import { applyOwners } from "../model/with-attribute";

/** What a call site may say about a type beyond naming it. */
export interface ShapeOptions {
  tag?: string;
  /** The enum or constant whose keys name the variants, as in `.for<T, typeof Kind>()` and `.for(Kind)`. */
  keys?: readonly Constant[];
  /** A lone object or literal is read as a union of one variant, or a union of one variant as a record. */
  as?: "union" | "record";
  /** A constant's value, or an enum's string, is named by its text though it has a key. */
  namesByText?: boolean;
  /** More comments for the type itself. */
  annotated?: t.Node[];
}

interface Naming {
  /** The key of each tag in the enum that the call names. */
  keys?: Map<string, string | undefined>;
  byText?: boolean;
}

type Leaf = Alternative & { inner: Unfolded };

/** Builds the model that derives are written against. */
export class Shapes {
  private readonly plain = new Map<Type, Shape>();
  /** A field's type must be the same object wherever the field is met, or following a recursive type would not end. */
  private readonly fields = new Map<Member, Field>();

  /** The nodes behind each set of attributes, to merge those of objects that share a tag. */
  private readonly annotated = new Map<Attributes, t.Node[]>();

  constructor(private readonly attributeStore: AttributeStore) {}

  of(type: Type, span: Span, options?: ShapeOptions): Shape {
    return options ? this.build(type, span, options) : remember(this.plain, type, () => this.build(type, span, {}));
  }

  private attributesOn(nodes: t.Node[], role: "variant" | "field"): Attributes {
    const attributes = this.attributeStore.attributes(nodes, role);
    this.annotated.set(attributes, nodes);
    return attributes;
  }

  private build(type: Type, usedAt: Span, options: ShapeOptions): Shape {
    const { name = "", span = usedAt } = namesOf(type).find(isTypesOwnName)?.declaration ?? {};
    const piped = withPipeRestored(type);
    const inner = piped?.union ?? unfold(type);
    const annotated = [
      ...(options.annotated ?? []),
      ...annotatedNodesOf(type).filter((node) => !piped?.moved.includes(node)),
    ];
    const leaves = flatten(piped?.union ?? type, span).map((leaf): Leaf => ({ inner: unfold(leaf.type), ...leaf }));
    enforce("members", leaves.length, span);
    const base = { name, type, span };
    const [lone] = leaves;
    const isUnion =
      inner.kind === "union" || inner.kind === "literal" || options.tag !== undefined || options.as === "union";
    if (isUnion && options.as !== "record") {
      const union = this.union(
        { name, type, span, attributes: this.attributeStore.attributes(annotated, "union") },
        leaves,
        options,
      );
      if (union.kind === "union" || leaves.length !== 1 || options.as === "union") return union;
    }
    const own = inner.kind === "union" ? [...lone!.annotated, ...annotatedNodesOf(lone!.type)] : [];
    const isNewtype = lone!.inner.kind !== "object" && lone!.inner.kind !== "tuple";
    const attributes = this.attributeStore.attributes(
      [...own, ...annotated],
      "record",
      ...(isNewtype ? ["field" as const] : []),
    );
    const variant = {
      ...this.contents(lone!.inner, undefined, attributes, span),
      name,
      pascal: name,
      attributes,
      unions: [],
      span,
    };
    return { ...base, kind: "record", attributes, variants: [variant] };
  }

  private union(base: Omit<Shape, "kind" | "variants">, leaves: Leaf[], options: ShapeOptions): Shape {
    try {
      const objects = leaves.flatMap(({ inner }) => (inner.kind === "object" ? [inner] : []));
      const misfit = leaves.find(({ inner }) => !["object", "tuple", "literal"].includes(inner.kind));
      if (misfit) fail(misfit.span, messages.badVariant(describe(misfit.type)));
      const name = base.name || describe(base.type);
      const tagField = objects.length ? (options.tag ?? findTag(objects, name, base.span)) : undefined;
      if (objects.length && tagField === undefined) fail(base.span, messages.noTag(name));
      const keys =
        options.keys && new Map(options.keys.toReversed().map(({ type }) => [literalKey(type), type.member?.key]));
      const layered = (all: Attributes[]): Attributes =>
        this.attributeStore.attributes(unique(all.flatMap((each) => this.annotated.get(each)!)));
      const variants = mergeSharedTags(
        leaves.flatMap((leaf) => this.variants(leaf, tagField, base.attributes, { keys, byText: options.namesByText })),
        layered,
      );
      enforce("members", variants.length, base.span);
      markAliases(variants);
      return { kind: "union", tagField, variants, ...base };
    } catch (problem) {
      if (!(problem instanceof Problem) || problem.about.code === messages.overLimit.code) throw problem;
      return this.untagged(base, leaves, problem);
    }
  }

  private untagged(base: Omit<Shape, "kind" | "variants">, leaves: Leaf[], problem: Problem): Shape {
    const objects = leaves.flatMap(({ inner }) => (inner.kind === "object" ? [inner] : []));
    const common = (objects.length === leaves.length ? objects[0]!.members : []).flatMap((first) => {
      const all = objects.map((object) => memberNamed(object, first.name)).filter((member) => member !== undefined);
      const type = (): Type =>
        unionOf(
          all.map((member) => member.type()),
          first.span,
        );
      return all.length === objects.length
        ? [this.field({ ...first, type, optional: all.some((each) => each.optional) })]
        : [];
    });
    const { name, attributes, span } = base;
    const whole: Variant = {
      name,
      pascal: name,
      form: "object",
      fields: common,
      open: true,
      isWhole: false,
      attributes,
      unions: [],
      span,
    };
    return { ...base, kind: "untagged", variants: [whole], problem };
  }

  private variants(leaf: Leaf, tagField: string | undefined, union: Attributes, naming: Naming): Variant[] {
    const { inner, span } = leaf;
    const tagMember =
      inner.kind === "object" ? memberNamed(inner, tagField!) : inner.kind === "tuple" ? inner.members[0] : undefined;
    const tags = inner.kind === "literal" ? [inner] : tagValues(tagMember);
    if (!tags) fail(span, inner.kind === "tuple" ? messages.badVariant(describe(inner)) : messages.badTag(tagField!));
    this.attributeStore.attributes(tagMember?.annotated ?? [], "tag");

    // In `Joined & Stamped`, the operand that has the tag is the variant.
    const holdsTag = ({ args, body }: Named): boolean => {
      const part = unfold(body());
      return args.length === 0 && part.kind === "object" && tagValues(memberNamed(part, tagField!))?.length === 1;
    };
    const parts = inner.kind === "object" ? (inner.parts ?? []).filter(holdsTag) : [];
    const annotated = [
      ...leaf.annotated,
      ...annotatedNodesOf(leaf.type),
      ...parts.flatMap(({ declaration }) => declaration.annotated),
    ];
    const attributes = this.attributesOn(annotated.length > 1 ? unique(annotated) : annotated, "variant");
    const unions = [...leaf.groups.map((group) => this.attributeStore.attributes(group, "union", "variant")), union];
    const contents = this.contents(inner, tagMember, attributes, span, true);
    return tags.map((tag) => {
      const { name, nameIsHidden } = nameOf(tag, inner.kind === "literal", naming);
      return {
        name,
        nameIsHidden,
        isAlias: false,
        pascal: pascalName(name),
        tag,
        attributes,
        unions,
        span,
        // Last, since V8 is slow to add keys to an object that starts as a spread.
        ...contents,
      };
    });
  }

  private contents(
    type: Unfolded,
    tag: Member | undefined,
    attributes: Attributes,
    span: Span,
    isVariant = false,
  ): Pick<Variant, "form" | "fields" | "open" | "isWhole" | "index" | "builtIn" | "extras" | "class"> {
    if (type.kind === "literal" && isVariant) return { form: "literal", fields: [], open: false, isWhole: true };
    if (type.kind !== "object" && type.kind !== "tuple") {
      const declared = applyOwners(type, attributes.get("with")?.owners ?? []);
      const flags = { optional: false, readonly: false, hidden: false, initialised: false };
      return {
        form: "newtype",
        open: false,
        isWhole: true,
        fields: [{ name: "0", access: "self", type: declared, declared, ...flags, attributes, span }],
      };
    }
    enforce("members", type.members.length, span);
    const fields = type.members
      .filter((member) => member !== tag)
      .map((member) => remember(this.fields, member, () => this.field(member)));
    if (type.kind === "tuple")
      return { form: "tuple", fields, open: false, isWhole: !type.extras, extras: type.extras };
    for (const other of type.class?.others ?? []) this.attributeStore.attributes([other], "other");
    return {
      form: "object",
      fields,
      open: Boolean(type.open),
      isWhole: isFullyKnown(type),
      index: type.index,
      builtIn: type.builtIn,
      class: type.class,
    };
  }

  private field(member: Member): Field {
    const {
      name,
      label,
      access,
      optional,
      readonly,
      hidden = false,
      initialised = false,
      isMethod,
      madeOptional,
      span,
    } = member;
    const attributes = this.attributesOn(member.annotated, "field");
    const declared = applyOwners(member.type(), attributes.get("with")?.owners ?? []);
    const type = optional ? unionOf([declared, UNDEFINED], span) : declared;
    return {
      name,
      label,
      access,
      type,
      declared,
      optional,
      readonly,
      hidden,
      initialised,
      isMethod,
      madeOptional,
      attributes,
      span,
    };
  }
}

/** A package's alias such as `infer<typeof schema>` computes a type, and should not be shown as its name. */
function isTypesOwnName({
  declaration: {
    nodes: [node],
    span,
  },
  args,
}: Named): boolean {
  const isComputed =
    node.type === "TSTypeAliasDeclaration" && /Conditional|IndexedAccess|Reference/.test(node.typeAnnotation.type);
  return !(isComputed && args.length > 0 && span.file.isInstalled);
}

const ABOUT_A_VARIANT = /@|^\/\*\*|^\/\/\//;
const ABOUT_A_UNION = /\b_variant\b|[(,]\s*default\(|@prefix_?enum/i;

/** Prettier drops the `|` before a union's only member. The comments still show that it is a union. */
function withPipeRestored(type: Type): { union: Unfolded; moved: t.Node[] } | undefined {
  const { kind } = unfold(type);
  if (kind !== "object" && kind !== "tuple" && kind !== "literal") return undefined;
  for (const named of namesOf(type)) {
    const [node] = named.declaration.nodes;
    if (node.type !== "TSTypeAliasDeclaration") continue;
    const aliased = node.typeAnnotation;
    if (!commentsSay(aliased, ABOUT_A_VARIANT) && !commentsSay(node, ABOUT_A_UNION)) continue;
    const member = {
      type: named.body(),
      annotated: [aliased],
      groups: [],
      span: named.declaration.span.file.spanOf(aliased),
    };
    return { union: { kind: "union", alternatives: [member] }, moved: [aliased, ...annotatedNodesOf(member.type)] };
  }
  return undefined;
}

function nameOf(tag: Literal, isBare: boolean, { keys, byText }: Naming): Pick<Variant, "name" | "nameIsHidden"> {
  const text = String(tag.value);
  const key = tag.member?.key;
  if (keys?.has(literalKey(tag))) return { name: key ?? keys.get(literalKey(tag)) ?? text };
  const isEnum = tag.member?.of.kind === "enum";
  if (byText && (typeof tag.value === "string" || !isEnum)) return { name: text };
  const isNumericEnum = typeof tag.value === "number" && isEnum;
  return key !== undefined && (isBare || isNumericEnum) ? { name: key, nameIsHidden: key !== text } : { name: text };
}

/** Two members of one enum may share a value. Any other two variants may share neither a tag nor a name. */
function markAliases(variants: Variant[]): void {
  const firstByTag = new Map<string, Variant>();
  const firstByName = new Map<string, Variant>();
  let sameTag: [Variant, Variant] | undefined;
  let sameName: [Variant, Variant] | undefined;
  for (const variant of variants) {
    const first = remember(firstByTag, literalKey(variant.tag!), () => variant);
    const namesake = remember(firstByName, variant.name, () => variant);
    const owner = variant.tag!.member?.of;
    variant.isAlias =
      first !== variant && variant.form === "literal" && owner !== undefined && owner === first.tag!.member?.of;
    if (first !== variant && !variant.isAlias) sameTag ??= [first, variant];
    if (namesake !== variant) sameName ??= [namesake, variant];
  }
  const clash = sameTag ?? sameName;
  if (clash)
    fail(clash[1].span, messages.duplicateVariant(clash[1].name), { span: clash[0].span, label: "the other variant" });
}
