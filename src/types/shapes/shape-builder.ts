import type * as t from "@babel/types";
import { remember, unique } from "../../collections";
import { enforce, fail, messages, Problem } from "../../diagnostics";
import { pascalName } from "../../names";
import type { Span } from "../../source";
import type { AttributeStore, Attributes } from "../../syntax/attributes";
import { commentsSay } from "../../syntax/reader/comments";
import { isFullyKnown } from "../model/components";
import { describe } from "../model/describe";
import { UNDEFINED, unionOf } from "../model/type";
import type { Alternative, Member, Named, ObjectType, Tuple, Type, Unfolded } from "../model/type";
import { annotatedNodesOf, flatten, namesOf, unfold } from "../model/unfold";
import { applyOwners } from "../model/operators/with-attribute";
import { formsOf, type Field, type Shape, type ShapeOptions, type Variant } from "./shape";
import { SharedTags } from "./shared-tags";
import { findTag, memberNamed, tagMemberOf, tagValues } from "../model/tags";
import { markAliases, variantNamer } from "./variant-names";

/** What every kind of shape has. */
type Header = Pick<Shape, "name" | "type" | "span" | "attributes">;
type Contents = Omit<Variant, "name" | "pascal" | "attributes" | "unions" | "span">;

/** Builds the shape of each type, once for each set of options. */
export class Shapes {
  private readonly byOptions = new Map<string, Map<Type, Shape>>();
  /** A field's type must be the same object wherever the field is met, or following a recursive type would not end. */
  private readonly fields = new Map<Member, Field>();
  private readonly sharedTags = new SharedTags();

  constructor(
    private readonly store: AttributeStore,
    private readonly unionSigns: readonly RegExp[],
  ) {}

  of(type: Type, usedAt: Span, options: ShapeOptions = {}): Shape {
    const known = remember(this.byOptions, keyOf(options), () => new Map());
    return remember(known, type, () => this.build(type, usedAt, options));
  }

  private build(type: Type, usedAt: Span, options: ShapeOptions): Shape {
    const { name = "", span = usedAt } = namesOf(type).find(isTypesOwnName)?.declaration ?? {};
    const { written = type, memberNodes = [] } = unionOfOneMember(type, this.unionSigns) ?? {};
    const annotated = [
      ...(options.annotated ?? []),
      ...annotatedNodesOf(type).filter((node) => !memberNodes.includes(node)),
    ];
    const leaves = flatten(written, span);
    enforce("members", leaves.length, span);

    const { kind } = unfold(written);
    const mayBeUnion = kind === "union" || kind === "literal" || options.tag !== undefined;
    if (options.as ? options.as === "union" : mayBeUnion) {
      const header = { name, type, span, attributes: this.store.attributes(annotated, "union") };
      const shape = this.union(header, leaves, options);
      if (shape.kind === "union" || leaves.length !== 1 || options.as) return shape;
    }
    const lone = leaves[0]!;
    if (kind === "union") annotated.unshift(...lone.annotated, ...annotatedNodesOf(lone.type));
    const body = unfold(lone.type);
    const attributes = this.store.attributes(annotated, "record", ...("members" in body ? [] : ["field" as const]));
    const header = { name, type, span, attributes };
    return withOneVariant("record", header, "members" in body ? this.contents(body, span) : newtype(body, header));
  }

  /** A union whose variants cannot be told apart is `untagged`. That is an error only for a derive that needs them. */
  private union(header: Header, leaves: Alternative[], options: ShapeOptions): Shape {
    const objects = leaves.map(({ type }) => unfold(type)).filter((body) => body.kind === "object");
    try {
      const misfit = leaves.find(({ type }) => !["object", "tuple", "literal"].includes(unfold(type).kind));
      if (misfit) fail(misfit.span, messages.badVariant(describe(misfit.type)));
      const tagField = objects.length > 0 ? (options.tag ?? tagFieldOf(objects, header)) : undefined;
      const variants = this.sharedTags.merge(this.variants(leaves, tagField, header.attributes, options));
      enforce("members", variants.length, header.span);
      markAliases(variants);
      return { kind: "union", tagField, variants, forms: formsOf(variants), ...header };
    } catch (problem) {
      if (!(problem instanceof Problem) || problem.about.code === messages.overLimit.code) throw problem;
      const fields = objects.length === leaves.length ? commonMembers(objects).map((each) => this.field(each)) : [];
      return { ...withOneVariant("untagged", header, { form: "object", fields, open: true, isWhole: false }), problem };
    }
  }

  /** One variant for each value of each alternative's tag. */
  private variants(leaves: Alternative[], tagField = "", union: Attributes, options: ShapeOptions): Variant[] {
    const nameOf = variantNamer(options);
    const variants: Variant[] = [];
    for (const leaf of leaves) {
      const { span } = leaf;
      const body = unfold(leaf.type);
      const tagMember = tagMemberOf(body, tagField);
      const tags = body.kind === "literal" ? [body] : tagValues(tagMember);
      if (!tags) fail(span, body.kind === "tuple" ? messages.badVariant(describe(body)) : messages.badTag(tagField));
      // Read only so that an attribute on the tag is reported.
      if (tagMember) this.store.attributes(tagMember.annotated, "tag");

      const attributes = this.store.attributes(variantNodes(leaf, tagField), "variant");
      const unions = [...leaf.groups.map((group) => this.store.attributes(group, "union", "variant")), union];
      const contents: Contents =
        "members" in body
          ? this.contents(body, span, tagMember)
          : { form: "literal", fields: [], open: false, isWhole: true };
      for (const tag of tags) {
        const { name, nameIsHidden } = nameOf(tag, body.kind === "literal");
        const pascal = pascalName(name);
        // The spread is last, since V8 is slow to add keys to an object that starts as one.
        variants.push({ name, nameIsHidden, isAlias: false, pascal, tag, attributes, unions, span, ...contents });
      }
    }
    return variants;
  }

  private contents(body: ObjectType | Tuple, span: Span, tag?: Member): Contents {
    enforce("members", body.members.length, span);
    const fields = body.members
      .filter((member) => member !== tag)
      .map((member) => remember(this.fields, member, () => this.field(member)));
    if (body.kind === "tuple")
      return { form: "tuple", fields, open: false, isWhole: !body.extras, extras: body.extras };
    const { open = false, index, builtIn, class: info } = body;
    // Read only so that an attribute on a method is reported.
    for (const other of info?.others ?? []) this.store.attributes([other], "other");
    return { form: "object", fields, open, isWhole: isFullyKnown(body), object: body, index, builtIn, class: info };
  }

  private field(member: Member): Field {
    const attributes = this.store.attributes(member.annotated, "field");
    const declared = applyOwners(member.type(), attributes.get("with")?.owners);
    return {
      name: member.name,
      label: member.label,
      access: member.access,
      type: member.optional ? unionOf([declared, UNDEFINED], member.span) : declared,
      declared,
      optional: member.optional,
      readonly: member.readonly,
      hidden: member.hidden ?? false,
      initialised: member.initialised ?? false,
      isMethod: member.isMethod,
      madeOptional: member.madeOptional,
      member,
      attributes,
      span: member.span,
    };
  }
}

function keyOf({ tag, as, namesByText, keys, annotated }: ShapeOptions): string {
  if ((tag ?? as ?? namesByText ?? keys ?? annotated) === undefined) return "";
  const firstKey = keys?.[0]?.span;
  return JSON.stringify([tag, as, namesByText, firstKey?.file.filename, firstKey?.start, annotated?.[0]?.start]);
}

function withOneVariant(kind: Shape["kind"], header: Header, contents: Contents): Shape {
  const { name, attributes, span } = header;
  return {
    kind,
    forms: new Set([contents.form]),
    variants: [{ name, pascal: name, attributes, unions: [], span, ...contents }],
    ...header,
  };
}

function newtype(body: Unfolded, { attributes, span }: Header): Contents {
  const type = applyOwners(body, attributes.get("with")?.owners);
  const flags = { optional: false, readonly: false, hidden: false, initialised: false };
  const field: Field = { name: "0", access: "self", type, declared: type, ...flags, attributes, span };
  return { form: "newtype", fields: [field], open: false, isWhole: true };
}

function tagFieldOf(objects: readonly ObjectType[], { name, type, span }: Header): string {
  const shown = name || describe(type);
  return findTag(objects, shown, span) ?? fail(span, messages.noTag(shown));
}

/** The members that all the objects have, each with the union of its types. */
function commonMembers(objects: readonly ObjectType[]): Member[] {
  return objects[0]!.members.flatMap((first) => {
    if (!objects.every((object) => memberNamed(object, first.name))) return [];
    const namesakes = objects.map((object) => memberNamed(object, first.name)!);
    const types = namesakes.map((member) => member.type());
    return { ...first, type: () => unionOf(types, first.span), optional: namesakes.some(({ optional }) => optional) };
  });
}

/** The nodes whose comments are about a variant. Of `Joined & Stamped`, that includes the operand that has the tag. */
function variantNodes({ type, annotated }: Alternative, tagField: string): t.Node[] {
  const holdsTag = ({ args, body }: Named): boolean => {
    const operand = unfold(body());
    return args.length === 0 && operand.kind === "object" && tagValues(memberNamed(operand, tagField))?.length === 1;
  };
  const body = unfold(type);
  const nodes = [...annotated, ...annotatedNodesOf(type)];
  if (body.kind === "object" && body.parts)
    for (const { declaration } of body.parts.filter(holdsTag)) nodes.push(...declaration.annotated);
  return nodes.length > 1 ? unique(nodes) : nodes;
}

/** A package's alias such as `infer<typeof schema>` computes a type, and should not be shown as its name. */
function isTypesOwnName({ declaration, args }: Named): boolean {
  if (args.length === 0 || !declaration.span.file.isInstalled) return true;
  const [node] = declaration.nodes;
  return (
    node.type !== "TSTypeAliasDeclaration" || !/Conditional|IndexedAccess|Reference/.test(node.typeAnnotation.type)
  );
}

const ABOUT_A_VARIANT = /@|^\/\*\*|^\/\/\//;

/**
 * Prettier drops the `|` of `type One = | { kind: "a" }`, but the comments may still show that it is a union. This gives
 * that union, and the nodes whose comments are then about its member.
 */
function unionOfOneMember(type: Type, signs: readonly RegExp[]): { written: Type; memberNodes: t.Node[] } | undefined {
  const { kind } = unfold(type);
  if (kind !== "object" && kind !== "tuple" && kind !== "literal") return undefined;
  for (const { declaration, body } of namesOf(type)) {
    const [node] = declaration.nodes;
    if (node.type !== "TSTypeAliasDeclaration") continue;
    const aliased = node.typeAnnotation;
    if (!commentsSay(aliased, ABOUT_A_VARIANT) && !signs.some((sign) => commentsSay(node, sign))) continue;
    const member = { type: body(), annotated: [aliased], groups: [], span: declaration.span.file.spanOf(aliased) };
    return { written: { kind: "union", alternatives: [member] }, memberNodes: [aliased, ...annotatedNodesOf(body())] };
  }
  return undefined;
}
