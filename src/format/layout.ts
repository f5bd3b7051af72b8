import type { Attributes } from "../syntax/attributes/store";
import type { Layout } from "../syntax/attributes/settings";
import type { Writer } from "../emit/code/writer";
import { only } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { abandon, fail } from "../diagnostics/problems";
import { presentPart } from "../types/expressions/expression-type";
import { displayName, layersOf, type Field, type Shape, type Variant } from "../types/shapes/shape";
import { primitiveOf, primitivesOf } from "../types/model/unfold";
import { isIdentifier, recase, snakeCase } from "../names";
import { pathOf } from "../syntax/reader/ast";
import { bindAttribute, isWrapper } from "./bind";
import { checkBounds } from "./bounds";
import { docCall, docPrefix, refuseDroppedDoc } from "./docs";
import { fieldTemplate } from "./field-formats";
import { Scope } from "./scope";
import { FORMAT_TYPE_OF, PLAIN, type Template } from "./template";
import { heeded } from "./transcript";
import { isWithheld } from "./withheld";

export interface Request {
  derive: string;
  /** Use `alt = "…"` where there is one. */
  alternate?: boolean;
  /** The text of a variant that no attribute gives a format. */
  otherwise?: (scope: Scope) => Template;
  /** An attribute whose `rename_all` comes before the derive's own. */
  casingFrom?: string;
  /** Another spelling of the variant's name, or of its whole format. */
  respelt?: { name?: string; layout?: Layout };
}

export function casedName(variant: Variant, ...attributes: string[]): string | undefined {
  const nearest = attributes
    .flatMap((attribute) => layersOf(variant).map((attributes) => attributes.get(attribute)))
    .find((settings) => settings?.casing);
  if (!nearest) return undefined;
  heeded.add(nearest.options.get("rename_all")!);
  return recase(variant.name, nearest.casing!);
}

/** Works out the format of one variant or record under one derive. */
class LayoutReader {
  private readonly attribute: string;

  constructor(
    private readonly writer: Writer,
    private readonly shape: Shape,
    private readonly variant: Variant,
    private readonly request: Request,
  ) {
    this.attribute = snakeCase(request.derive);
  }

  read(): Template {
    const { variant, attribute } = this;
    if (layersOf(variant).some((attributes) => attributes.broken)) abandon();
    checkBounds(this.writer, this.shape, variant, attribute);
    const own = this.request.respelt?.layout ?? this.layoutOf(variant.attributes);
    let text = (): Template => (own ? this.apply(own) : this.inherited());
    if (own?.kind === "format" && own.overrides) return text();
    for (const attributes of variant.unions) {
      const layout = this.layoutOf(attributes);
      const wrapped = text;
      if (layout?.kind === "format" && isWrapper(layout.call))
        text = () => bindAttribute(this.scope(wrapped), layout.call);
    }
    const prefixes =
      attribute === "display" ? variant.unions.toReversed().flatMap((attributes) => docPrefix(attributes) ?? []) : [];
    return [...prefixes.flatMap((call) => [...bindAttribute(this.scope(), call), ": "]), ...text()];
  }

  private name(): string {
    const { casingFrom, respelt } = this.request;
    const attributes = [...(casingFrom ? [casingFrom] : []), this.attribute];
    return respelt?.name ?? casedName(this.variant, ...attributes) ?? this.variant.name;
  }

  private scope(wrapped?: () => Template): Scope {
    return new Scope(this.writer, this.shape, this.variant, {
      attribute: this.attribute,
      name: () => this.name(),
      wrapped,
    });
  }

  private layoutOf(attributes: Attributes): Layout | undefined {
    const { layout, alt } = attributes.get(this.attribute) ?? {};
    if (!alt || !this.request.alternate) return layout;
    return {
      kind: "format",
      call: alt,
      overrides: layout?.kind === "format" && layout.overrides,
      span: alt.format.span,
    };
  }

  private inherited(): Template {
    const { variant, attribute } = this;
    const doc = attribute === "display" ? docCall(variant) : undefined;
    if (doc) return bindAttribute(this.scope(), doc);
    for (const attributes of variant.unions) {
      const layout = this.layoutOf(attributes);
      const { fallback } = attributes.get(attribute) ?? {};
      const isDefault = layout && !(layout.kind === "format" && isWrapper(layout.call));
      if (isDefault && fallback) {
        const about = messages.conflictingOptions(
          "`default(…)`",
          "a format without `{_variant}`, which is a default too",
        );
        fail(fallback.format.span, about, { span: layout.span, label: "the other one" });
      }
      if (isDefault) return this.apply(layout);
      if (fallback) return bindAttribute(this.scope(), fallback);
    }
    const fallback = this.shape.kind === "untagged" && variant.attributes.get(attribute)?.fallback;
    if (fallback) return bindAttribute(this.scope(), fallback);
    if (this.request.otherwise) return this.request.otherwise(this.scope());
    if (this.shape.problem) throw this.shape.problem;
    if (attribute === "display") refuseDroppedDoc(variant);
    return this.transparent();
  }

  private whole(field: Field): Template {
    const scope = this.scope();
    const spec = { type: FORMAT_TYPE_OF[this.request.derive]! };
    return fieldTemplate(scope, field) ?? [{ operand: scope.field(field), spec }];
  }

  private transparent(): Template {
    const { fields, name, span } = this.variant;
    if (fields.length === 0) return [this.name()];
    const field = only(fields);
    if (field) return this.whole(field);
    const shown = fields.flatMap((each, index) =>
      isWithheld(this.variant, each) ? [] : this.placeholderFor(each, index),
    );
    const example = shown.join(" ") || "{_name}";
    fail(span, messages.needsFormat(name || "This type", this.attribute, example));
  }

  /** A placeholder that is sure to print the field, for an example. */
  private placeholderFor({ name, type }: Field, index: number): string {
    const selector = this.variant.form === "object" && isIdentifier(name) ? name : index;
    const { derive } = this.request;
    const isNumeric = /number|bigint/.test(primitiveOf(presentPart(type)) ?? "");
    const hasType = (derive === "Pointer" ? !primitivesOf(type) : isNumeric) || this.writer.invocationFor(type, derive);
    return hasType && derive !== "Display" ? `{${selector}:${FORMAT_TYPE_OF[derive]}}` : `{${selector}}`;
  }

  private apply(layout: Layout): Template {
    if (layout.kind === "format") return bindAttribute(this.scope(), layout.call);
    heeded.add(layout.span);
    if (layout.kind === "style") return this.styled(layout);
    const { callee, span } = layout;
    const path = pathOf(callee.node)?.join(".") ?? "";
    const binding = this.writer.site.path.scope.getBinding(path);
    const isDerive = Object.hasOwn(FORMAT_TYPE_OF, path) && (!binding || this.writer.module.importsMacro(binding.path));
    if (isDerive) {
      const alternate = this.request.alternate && path === "Debug";
      return [{ operand: this.scope().self(span), spec: { type: FORMAT_TYPE_OF[path]!, alternate } }];
    }
    const own = this.writer.model.inputs
      .of(this.shape.type)
      .flatMap(({ input: { site } }) => (site.kind === "companion" && site.variable?.name) || []);
    if (own.some((name) => snakeCase(path) === snakeCase(`${name}.${this.attribute}`)))
      fail(span, messages.selfRecursion(this.request.derive));
    const code = this.writer.located(span, `${this.writer.outer(callee)}(value)`);
    return [{ operand: { code: `String(${code})`, type: { kind: "primitive", name: "string" }, span }, spec: PLAIN }];
  }

  private styled({ style, span }: Layout & { kind: "style" }): Template {
    if (this.shape.problem) throw this.shape.problem;
    const { fields, form, pascal, name } = this.variant;
    if (style === "inner" || style === "transparent") {
      const isServed = fields.length === 1 || (style === "inner" && fields.length === 0);
      if (!isServed)
        fail(span, messages.needsOneField(`\`${style}\``, name, fields.length), {
          span: this.variant.span,
          label: "declared here",
        });
      return this.transparent();
    }
    const title =
      style === "names"
        ? (casedName(this.variant, this.attribute) ?? pascal)
        : style === "lowercase"
          ? pascal.toLowerCase()
          : pascal.toUpperCase();
    if (fields.length === 0) return [title];
    const [open, close] = form === "object" ? [" { ", " }"] : ["(", ")"];
    if (style === "names") return [`${title}${open}..${close}`];
    const items = fields.flatMap((field, index): Template => {
      const label = form === "object" ? `${displayName(field)}: ` : "";
      return [(index ? ", " : "") + label, ...this.whole(field)];
    });
    return [title + open, ...items, close];
  }
}

export function templateOf(writer: Writer, shape: Shape, variant: Variant, request: Request): Template {
  return new LayoutReader(writer, shape, variant, request).read();
}

const UNFORMATTED = "\0";

/** Whether no attribute gives the variant a format, or puts text around it. */
export function isUnformatted(writer: Writer, shape: Shape, variant: Variant, derive: string): boolean {
  const template = templateOf(writer, shape, variant, { derive, otherwise: () => [UNFORMATTED] });
  return template.length === 1 && template[0] === UNFORMATTED;
}

/** The members that share a variant's tag, if each is printed in a way of its own. */
export function separateMembers(variant: Variant, derive: string): Variant[] | undefined {
  const { members, fields, unions } = variant;
  if (!members) return undefined;
  const attribute = snakeCase(derive);
  const formatted = members.filter(
    (each) => each.attributes.get(attribute)?.layout ?? (derive === "Display" && docCall(each)),
  );
  if (formatted.length > 0) return formatted.length > 1 ? members : undefined;
  const hasDefault = unions.some((attributes) => {
    const { layout, fallback } = attributes.get(attribute) ?? {};
    return fallback ?? (layout && !(layout.kind === "format" && isWrapper(layout.call)));
  });
  const isEachPlain = members.every((each) => each.fields.length < 2) && fields.some(({ isPartial }) => isPartial);
  return derive !== "Debug" && !hasDefault && isEachPlain ? members : undefined;
}
