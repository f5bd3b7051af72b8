import * as t from "@babel/types";
import { js, raw, type Code } from "../code";
import type { Settings } from "../syntax/attributes/settings";
import type { Reference, Snippet } from "../syntax/attributes/snippet";
import { fieldCode, literalCode } from "../emit/code/access";
import { objectOf } from "../emit/code/shared-tags";
import type { Writer } from "../emit/code/writer";
import { remember } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail, raise } from "../diagnostics/problems";
import { withSafeChains } from "../types/expressions/optional-chains";
import { ancestry, descendsFromError } from "../types/from-syntax/classes";
import { expressionType, isMember, presentPart } from "../types/expressions/expression-type";
import { bodyOf, displayName, layersOf, type Field, type Shape, type Variant } from "../types/shapes/shape";
import { localTypesAt } from "../types/expressions/tracing";
import { primitive, UNKNOWN, type Type } from "../types/model/type";
import { leavesOf, unfold } from "../types/model/unfold";
import { keyName, memberName, unwrap } from "../syntax/reader/ast";
import { recase } from "../names";
import type { Span } from "../source";
import { bindAttribute, asOperand } from "./bind";
import type { Bindings, BoundExpression, Owner } from "./bindings";
import { withBounds } from "./bounds";
import { namesFormat, readInnerCall, withFormatCalls } from "./inner-calls";
import type { Meaning, Operand, Template } from "./template";
import { annotatedOrUnknown, tracedType } from "./traced";

interface ScopeOptions {
  /** Gains each format and expression that is bound. */
  bindings: Bindings;
  /** The attribute being read, as in `display`. */
  attribute: string;
  /** An attribute whose `rename_all` comes before that of `attribute`. */
  casingFrom?: string;
  /** Another spelling of the variant's name. */
  alias?: string;
  /** What `_variant` stands for, in a wrapper. */
  wrapped?: () => Template;
  /** The fields whose own formats this is inside, outermost first. */
  formatted?: Field[];
  /** Set inside `format(…)`: the names that the argument declares around that call. */
  locals?: readonly string[];
  /** The types of those that are a callback's items. */
  localTypes?: ReadonlyMap<string, Type>;
  /** Set inside `format(…)`: the expressions of that call so far. */
  siblings?: BoundExpression[];
  /** There is no value to print, so every other name is a variable. */
  isDetached?: boolean;
}

/** The settings with the nearest `rename_all`, in the first of these attributes that has one. */
export function casingOf(variant: Variant, names: readonly string[]): Settings | undefined {
  const layers = layersOf(variant);
  return names.flatMap((name) => layers.map((attributes) => attributes.get(name))).find((each) => each?.casing);
}

/** The names that an attribute on a variant or record can use. */
export class Scope {
  constructor(
    readonly writer: Writer,
    readonly shape: Shape,
    readonly variant: Variant,
    private readonly options: ScopeOptions,
  ) {}

  field(field: Field, span: Span = field.span): Operand {
    const bounded = withBounds(this.writer, this.shape, this.variant, field, this.options.attribute);
    const isPresent = this.options.formatted?.includes(field) && field.attributes.option("display", "opt");
    const type = isPresent ? presentPart(bounded) : bounded;
    return { code: fieldCode(this.writer, this.variant, field), type, field, span };
  }

  fieldAt(index: number, span: Span): Operand {
    const { fields, name } = this.variant;
    const advice = `\`${name}\` has ${fields.length === 1 ? "1 field" : `${fields.length} fields`}, counted from 0. For the next argument write \`{}\`.`;
    return this.field(
      fields[index] ?? fail(span, messages.unknownName(String(index), advice), ...this.related()),
      span,
    );
  }

  self(span: Span): Operand {
    return { code: js`value`, type: this.shape.type, isSelf: true, span };
  }

  /** Inside a field's own format, `{field}` is the value itself. */
  appliesFormatOf(field: Field): boolean {
    return this.options.attribute === "display" && field.access !== "self" && !this.options.formatted?.includes(field);
  }

  inFormatOf(field: Field): Scope {
    const formatted = [...(this.options.formatted ?? []), field];
    return this.with({ formatted, wrapped: undefined, locals: undefined, siblings: undefined });
  }

  /** The field whose own format this is. */
  formattedField(span: Span): Operand | undefined {
    const field = this.options.locals ? undefined : this.options.formatted?.at(-1);
    return field && this.field(field, span);
  }

  /** A field, or a reserved name such as `self`. Anything else is a variable. */
  named(name: string, span: Span): Meaning | undefined {
    if (this.options.locals?.includes(name)) {
      const type = annotatedOrUnknown(this.writer, this.options.localTypes?.get(name) ?? UNKNOWN);
      return { code: this.writer.variable(name), type, span };
    }
    if (this.options.isDetached) return undefined;
    const field = this.fieldNamed(name);
    const reserved = this.reservedName(name, span);
    if (field && reserved && name.startsWith("_"))
      fail(span, messages.reservedName(name), { span: field.span, label: "the field" });
    if (field) return this.field(field, span);
    if (reserved) return reserved();
    if (/^_\d+$/.test(name)) return this.fieldAt(Number(name.slice(1)), span);
    if (name === this.shape.tagField && this.mayNameTag()) return this.named("_value", span);
    return this.writer.site.path.scope.hasBinding(name) ? undefined : this.otherMember(name, span);
  }

  expression(written: Snippet, nearer: (reference: Reference) => Meaning | undefined = () => undefined): Meaning {
    const isFormat = (each: Reference): boolean => this.isVariable(each.name) && namesFormat(this.writer, each);
    const snippet = withFormatCalls(written, isFormat);
    const inner = new Map<t.Node, BoundExpression[]>();
    const resolve = (each: Reference): Meaning | undefined =>
      t.isCallExpression(each.node)
        ? this.formatCall(
            written,
            each.node,
            remember(inner, each.node, () => []),
          )
        : (nearer(each) ?? this.reference(each));
    const found = new Map<t.Node, Meaning | undefined>(snippet.references.map((each) => [each.node, resolve(each)]));
    const whole = found.get(snippet.node);
    if (!whole) return this.compound(snippet, found, inner);
    this.addExpression({ snippet, meanings: found, typeOfName: () => undefined, inner });
    return whole;
  }

  /** The variant's name under the nearest `rename_all`, if there is one. */
  casedName(): string | undefined {
    const { casingFrom, attribute } = this.options;
    const settings = casingOf(this.variant, casingFrom ? [casingFrom, attribute] : [attribute]);
    if (!settings) return undefined;
    this.bindings.usedOptions.add(settings.options.get("rename_all")!);
    return recase(this.variant.name, settings.casing!);
  }

  /** What `{_name}` prints. */
  variantName(): string {
    return this.options.alias ?? this.casedName() ?? this.variant.name;
  }

  get bindings(): Bindings {
    return this.options.bindings;
  }

  get owner(): Owner & { attribute: string } {
    return { site: this.writer.site, shape: this.shape, variant: this.variant, attribute: this.options.attribute };
  }

  private addExpression(facts: Pick<BoundExpression, "snippet" | "meanings" | "typeOfName" | "inner">): void {
    const { siblings } = this.options;
    const bound = { ...this.owner, ...facts, isInner: siblings !== undefined };
    this.bindings.expressions.push(bound);
    siblings?.push(bound);
  }

  private with(changes: Partial<ScopeOptions>): Scope {
    return new Scope(this.writer, this.shape, this.variant, { ...this.options, ...changes });
  }

  private isVariable(name: string): boolean {
    return !this.fieldNamed(name) && !this.options.locals?.includes(name);
  }

  /** In a lone object, or in members that share a tag, the tag looks like any field, so a format may name it. */
  private mayNameTag(): boolean {
    const { variants } = this.shape;
    return variants.length === 1 || variants.some(({ members }) => members);
  }

  /** A member that is no field: an error's message, or a mistake. */
  private otherMember(name: string, span: Span): Operand | undefined {
    const { type, tagField } = this.shape;
    if (name === "message" && this.variant.class) {
      const text = { type: primitive("string"), span };
      if (this.writer.types.isErrorClass(type)) return { ...text, code: js`$givenMessage(value)` };
      if (descendsFromError(type)) return { ...text, code: js`value.message` };
    }
    if (this.variant.class?.methods.includes(name)) {
      const call = !isGetter(type, name) && span.file.text[span.end] !== "(" ? "()" : "";
      fail(span, messages.unknownName(name, `A getter or method is not a field. Write \`self.${name}${call}\`.`));
    }
    const advice = "The tag is not a field. Write `_name` for the variant's name, or `_value` for its tag.";
    return name === tagField ? fail(span, messages.unknownName(name, advice)) : undefined;
  }

  private formatCall(snippet: Snippet, call: t.CallExpression, siblings: BoundExpression[]): Template {
    const locals = [...(this.options.locals ?? []), ...snippet.localsAt.get(call)!];
    const typeOfName = (node: t.Node): Type | undefined => {
      const reference = snippet.references.find((each) => each.node === node);
      const found = reference && this.reference(reference);
      return Array.isArray(found) ? undefined : this.typeOf(found);
    };
    const localTypes = new Map([...(this.options.localTypes ?? []), ...localTypesAt(snippet.node, call, typeOfName)]);
    return bindAttribute(this.with({ locals, localTypes, siblings }), readInnerCall(snippet, call), true);
  }

  /** An expression that is more than a name. */
  private compound(
    snippet: Snippet,
    found: ReadonlyMap<t.Node, Meaning | undefined>,
    inner: BoundExpression["inner"],
  ): Operand {
    this.checkPrivateNames(snippet);
    const operands = new Map<t.Node, Operand | undefined>();
    for (const [node, each] of found)
      operands.set(node, each && asOperand(this.writer, each, snippet.span.file.spanOf(node)));
    const typeOfName = (node: t.Node): Type | undefined => this.typeOf(operands.get(node));
    const candidates = (): string[] =>
      this.variant.fields.filter(({ access }) => access !== "self").map(({ label, name }) => label ?? name);
    const type = expressionType(snippet.node, typeOfName);
    const safe = withSafeChains(snippet, typeOfName);
    this.addExpression({ snippet: safe, meanings: found, typeOfName, inner });
    return {
      code: this.writer.snippet(safe, ({ node }) => operands.get(node)?.code, candidates),
      type: type === UNKNOWN ? tracedType(this.writer, snippet.node, typeOfName) : type,
      within: nestedField(snippet.node, operands),
      span: snippet.span,
    };
  }

  /** Inside one variant, `self` has that variant's fields. */
  private typeOf(operand: Operand | undefined): Type | undefined {
    if (!operand?.isSelf || this.variant.form !== "object") return operand?.type;
    return objectOf(this.variant);
  }

  private related(): { span: Span; label: string }[] {
    return this.shape.kind === "union" ? [{ span: this.variant.span, label: "the variant" }] : [];
  }

  private fieldNamed(name: string): Field | undefined {
    const { fields, form } = this.variant;
    if (form !== "object") return fields.find(({ label }) => label === name);
    return fields.find((field) => displayName(field) === name) ?? fields.find((field) => field.name === name);
  }

  private reservedName(name: string, span: Span): (() => Meaning) | undefined {
    const { tag } = this.variant;
    const { wrapped } = this.options;
    const outsideUnion = (): never =>
      fail(span, messages.misplaced(`\`${name}\``, "this format", "a format of the whole union"));
    switch (name) {
      case "self":
      case "this":
        return () => this.self(span);
      case "_name":
        return () => (this.shape.problem ? raise(this.shape.problem) : [this.variantName()]);
      case "_value":
        return () =>
          tag
            ? { code: js`(${literalCode(this.writer, tag)})`, type: { ...tag, member: undefined }, span }
            : outsideUnion();
      case "_variant":
        return () => (this.shape.problem ? raise(this.shape.problem) : (wrapped ?? outsideUnion)());
      default:
        return undefined;
    }
  }

  private reference({ name, dotted, span }: Reference): Meaning | undefined {
    if (!dotted) return this.named(name, span);
    if (!/^\d/.test(name)) {
      const field = this.fieldNamed(name);
      const advice = `\`${this.variant.name}\` has no such field. Without the dot it is a variable.`;
      return this.field(field ?? fail(span, messages.unknownName(`.${name}`, advice), ...this.related()), span);
    }
    const isFraction = !this.variant.fields[Number(name)] && name !== "0";
    return isFraction ? { code: js`(0.${raw(name)})`, type: UNKNOWN, span } : this.fieldAt(Number(name), span);
  }

  private checkPrivateNames(snippet: Snippet): void {
    const owner = this.variant.class;
    t.traverseFast(snippet.node, (node) => {
      if (node.type !== "PrivateName") return;
      const name = `#${node.id.name}`;
      const isDeclared = owner?.node.body.body.some(
        (member) => "key" in member && t.isPrivateName(member.key) && member.key.id.name === node.id.name,
      );
      if (!isDeclared)
        fail(snippet.span.file.spanOf(node), messages.unknownName(name, "Name a private member of this class."));
      if (this.writer.position.insideClass !== owner!.node)
        fail(snippet.span.file.spanOf(node), messages.privateField(name, owner!.declaration.name));
    });
  }
}

/** An expression of a type's attribute that has no fields in reach, as a default has none. It may call `format(…)`. */
export function detachedCode(writer: Writer, shape: Shape, snippet: Snippet): Code {
  if (!snippet.references.some((each) => namesFormat(writer, each))) return writer.outer(snippet);
  const scope = new Scope(
    writer,
    shape,
    { ...bodyOf(shape), fields: [] },
    { bindings: writer.bindings, attribute: "", isDetached: true },
  );
  return asOperand(writer, scope.expression(snippet), snippet.span).code;
}

/** Where a chain of plain names such as `at.x` leads, if it starts at a field. */
function nestedField(written: t.Node, operands: ReadonlyMap<t.Node, Operand | undefined>): Operand["within"] {
  const node = unwrap(written);
  const { field } = operands.get(node) ?? {};
  if (field) return { field, path: [] };
  const name = memberName(node);
  const outer = isMember(node) && name !== undefined ? nestedField(node.object, operands) : undefined;
  return outer && { ...outer, path: [...outer.path, name!] };
}

function isGetter(type: Type, name: string): boolean {
  const classes = leavesOf(type).flatMap((leaf) => ancestry(leaf).map((each) => unfold(each)));
  const members = classes.flatMap((each) => (each.kind === "object" && each.class?.node.body.body) || []);
  return members.some((member) => "kind" in member && member.kind === "get" && keyName(member.key) === name);
}
