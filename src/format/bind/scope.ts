import { findMap } from "../../collections";
import { fail, messages, raise, type Problems } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { recase } from "../../names";
import type { Span } from "../../source";
import type { Reference, Settings } from "../../syntax/attributes";
import { keyName } from "../../syntax";
import { classesOf, descendsFromError, displayName, layersOf, leavesOf, presentPart, UNKNOWN } from "../../types";
import type { Field, Shape, Type, Variant } from "../../types";
import type { Bindings, BoundExpression } from "../bindings";
import type { Formatter } from "../formatter";
import { stringOperand, type Meaning, type Operand, type Template } from "../template";
import { resolveBounds, substitute, type Bounds } from "./bounds";
import { annotatedOrUnknown } from "./targets";

interface ScopeOptions {
  /** Gains each format and expression that is bound. */
  bindings: Bindings;
  /** The derive whose attribute is being read. Without one there is no value to print, and so no `self`. */
  formatter?: Formatter;
  isOutsideClass?: boolean;
  /** Those of the variant and its unions. */
  bounds?: Bounds;
  /** An attribute whose `rename_all` comes before the formatter's. */
  casingFrom?: string;
  /** Another spelling of the variant's name. */
  aliasName?: string;
  /** What `_variant` stands for, in a wrapper. */
  wrapped?: () => Template;
  /** The fields whose own formats this is inside, outermost first. */
  formatted?: readonly Field[];
  /** Set inside `format(…)`: the variables that the expression declares around that call, and the call's expressions. */
  call?: { locals: ReadonlyMap<string, Type>; expressions: BoundExpression[] };
}

/** The settings with the nearest `rename_all`, in the first of these attributes that has one. */
export function casingOf(variant: Variant, names: readonly string[]): Settings | undefined {
  const layers = layersOf(variant);
  return findMap(names, (name) => layers.find((attributes) => attributes.get(name)?.casing)?.get(name));
}

/** The names that an attribute on a variant or record can use. */
export class Scope {
  readonly bindings: Bindings;
  readonly problems: Problems;
  readonly attribute: string;

  constructor(
    readonly context: DeriveContext,
    readonly shape: Shape,
    readonly variant: Variant,
    readonly options: ScopeOptions,
  ) {
    this.bindings = options.bindings;
    this.problems = context.problems;
    this.attribute = options.formatter?.attribute ?? "";
  }

  with(changes: Partial<ScopeOptions>): Scope {
    return new Scope(this.context, this.shape, this.variant, { ...this.options, ...changes });
  }

  canRead({ access }: Field): boolean {
    return access !== "private" || !this.options.isOutsideClass;
  }

  field(field: Field, span: Span = field.span): Operand {
    const { variant } = this;
    const own = field.attributes.get(this.attribute)?.bounds;
    const bounds = own ? resolveBounds(this.context.types, this.shape, own, this.options.bounds) : this.options.bounds;
    const bounded = bounds ? substitute(field.type, bounds) : field.type;
    const isPresent = this.options.formatted?.includes(field) && field.attributes.option(this.attribute, "opt");
    return { origin: { kind: "field", variant, field }, type: isPresent ? presentPart(bounded) : bounded, field, span };
  }

  fieldAt(index: number, span: Span): Operand {
    const { fields, name } = this.variant;
    if (fields[index]) return this.field(fields[index], span);
    const count = fields.length === 1 ? "1 field" : `${fields.length} fields`;
    this.refuseField(
      String(index),
      span,
      `\`${name}\` has ${count}, counted from 0. For the next argument write \`{}\`.`,
    );
  }

  self(span: Span): Operand {
    return { origin: { kind: "self" }, type: this.shape.type, isSelf: true, span };
  }

  /** A field's own format and options, where a placeholder uses them. Inside that format, `{field}` is the value itself. */
  settingsOf(field: Field): Settings | undefined {
    const { formatter, formatted } = this.options;
    const applies = formatter?.usesFieldFormats && field.access !== "self" && !formatted?.includes(field);
    return applies ? field.attributes.get(this.attribute) : undefined;
  }

  inFormatOf(field: Field): Scope {
    return this.with({ formatted: [...(this.options.formatted ?? []), field], wrapped: undefined, call: undefined });
  }

  /** The field whose own format this is. */
  formattedField(span: Span): Operand | undefined {
    const field = this.options.call ? undefined : this.options.formatted?.at(-1);
    return field && this.field(field, span);
  }

  /** The variant's name under the nearest `rename_all`, if there is one. */
  casedName(): string | undefined {
    const { casingFrom } = this.options;
    const settings = casingOf(this.variant, casingFrom ? [casingFrom, this.attribute] : [this.attribute]);
    if (!settings) return undefined;
    this.bindings.usedOptions.add(settings.options.get("rename_all")!);
    return recase(this.variant.name, settings.casing!);
  }

  /** What `{_name}` prints. */
  variantName(): string {
    return this.options.aliasName ?? this.casedName() ?? this.variant.name;
  }

  /** A field, or a reserved name such as `self`. Anything else is a variable. */
  named(name: string, span: Span): Meaning | undefined {
    const local = this.options.call?.locals.get(name);
    if (local) return { origin: { kind: "local", name }, type: annotatedOrUnknown(this.context, local), span };
    if (!this.options.formatter) return undefined;
    const field = this.fieldNamed(name);
    if (field && /^_(name|value|variant)$/.test(name))
      fail(span, messages.reservedName(name), { span: field.span, label: "the field" });
    return field ? this.field(field, span) : (this.reserved(name, span) ?? this.otherMember(name, span));
  }

  /** What a name in an expression stands for. */
  reference({ name, dotted, span }: Reference): Meaning | undefined {
    if (!dotted) return this.named(name, span);
    const fraction = /^\d/.test(name) ? Number(`0.${name.replaceAll("_", "")}`) : NaN;
    if (Number.isNaN(fraction)) {
      const advice = `\`${this.variant.name}\` has no such field. Without the dot it is a variable.`;
      return this.field(this.fieldNamed(name) ?? this.refuseField(`.${name}`, span, advice), span);
    }
    // `.5` is a field if there are that many, and otherwise a half.
    if (name === "0" || this.variant.fields[Number(name)]) return this.fieldAt(Number(name), span);
    return { origin: { kind: "literal", literal: { kind: "literal", value: fraction } }, type: UNKNOWN, span };
  }

  private reserved(name: string, span: Span): Meaning | undefined {
    const { problem, tagField, variants } = this.shape;
    const { tag } = this.variant;
    if (name === "self" || name === "this") return this.self(span);
    if (/^_\d+$/.test(name)) return this.fieldAt(Number(name.slice(1)), span);
    if (name === "_name") return problem ? raise(problem) : [this.variantName()];
    if (name === "_variant") return problem ? raise(problem) : (this.options.wrapped?.() ?? outsideUnion(name, span));
    // In a lone object, or in members that share a tag, the tag looks like any field, so a format may name it.
    const isTag = name === tagField && (variants.length === 1 || variants.some(({ members }) => members));
    if (isTag && name !== "_value") return this.named("_value", span);
    if (name !== "_value") return undefined;
    if (!tag) outsideUnion(name, span);
    return { origin: { kind: "literal", literal: tag }, type: { ...tag, member: undefined }, span };
  }

  /** A member that is no field, and that no variable hides: an error's message, or a mistake. */
  private otherMember(name: string, span: Span): Operand | undefined {
    const { site, types } = this.context;
    const { type, tagField } = this.shape;
    if (site.path.scope.hasBinding(name)) return undefined;
    if (name === "message" && this.variant.class) {
      if (types.isErrorClass(type)) return stringOperand({ kind: "givenMessage" }, span);
      if (descendsFromError(type)) return stringOperand({ kind: "message" }, span);
    }
    if (this.variant.class?.methods.includes(name)) {
      const call = !isGetter(type, name) && span.file.text[span.end] !== "(" ? "()" : "";
      fail(span, messages.unknownName(name, `A getter or method is not a field. Write \`self.${name}${call}\`.`));
    }
    const advice = "The tag is not a field. Write `_name` for the variant's name, or `_value` for its tag.";
    return name === tagField ? fail(span, messages.unknownName(name, advice)) : undefined;
  }

  fieldNamed(name: string): Field | undefined {
    const { fields, form } = this.variant;
    if (form !== "object") return fields.find(({ label }) => label === name);
    return fields.find((field) => displayName(field) === name) ?? fields.find((field) => field.name === name);
  }

  private refuseField(name: string, span: Span, advice: string): never {
    const related = this.shape.kind === "union" ? [{ span: this.variant.span, label: "the variant" }] : [];
    fail(span, messages.unknownName(name, advice), ...related);
  }
}

function outsideUnion(name: string, span: Span): never {
  fail(span, messages.misplaced(`\`${name}\``, "this format", "a format of the whole union"));
}

function isGetter(type: Type, name: string): boolean {
  const members = leavesOf(type).flatMap((leaf) => classesOf(leaf).flatMap(({ node }) => node.body.body));
  return members.some((member) => "kind" in member && member.kind === "get" && keyName(member.key) === name);
}
