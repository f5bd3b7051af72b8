import { js } from "../code";
import type { Attributes } from "../syntax/attributes/store";
import type { Layout } from "../syntax/attributes/settings";
import type { Writer } from "../emit/code/writer";
import { only } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { abandon, fail } from "../diagnostics/problems";
import { presentPart } from "../types/expressions/expression-type";
import { displayName, layersOf, type Field, type Shape, type Variant } from "../types/shapes/shape";
import { leavesOf, primitivesOf } from "../types/model/unfold";
import { isIdentifier, snakeCase } from "../names";
import { pathOf } from "../syntax/reader/ast";
import { bindAttribute, isDefault, isWrapper } from "./bind";
import { Bindings, type BoundVariant } from "./bindings";
import { checkBounds } from "./bounds";
import { docCall, docPrefix, refuseDroppedDoc } from "./docs";
import { fieldTemplate } from "./field-formats";
import { isNumeric } from "./numbers";
import { Scope } from "./scope";
import { FORMAT_TYPE_OF, PLAIN, type Template } from "./template";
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
  alias?: { name?: string; layout?: Layout };
}

/** As `error?: never`, which a variant declares only so that the union can be destructured. */
function isAlwaysAbsent({ optional, type }: Field): boolean {
  return optional && leavesOf(type).every((leaf) => leaf.kind === "literal" && leaf.value === undefined);
}

/** Works out the format of one variant or record under one derive. */
class VariantBinder {
  private readonly attribute: string;
  private readonly parts = new Bindings();
  /** The text of the variant itself, if no attribute gives it one. */
  private unformatted?: Template;

  constructor(
    private readonly writer: Writer,
    private readonly shape: Shape,
    private readonly variant: Variant,
    private readonly request: Request,
  ) {
    this.attribute = snakeCase(request.derive);
  }

  bind(): BoundVariant {
    const template = this.template();
    const { writer, shape, variant, parts, unformatted } = this;
    const { derive, casingFrom, alternate } = this.request;
    const purpose = casingFrom ? "parse" : alternate ? "alternate" : "print";
    const isUnformatted =
      unformatted?.length === template.length && template.every((piece, at) => piece === unformatted[at]);
    return { site: writer.site, shape, variant, derive, template, purpose, isUnformatted, parts };
  }

  private template(): Template {
    const { variant, attribute } = this;
    if (layersOf(variant).some((attributes) => attributes.broken)) abandon();
    checkBounds(this.writer, this.shape, variant, attribute);
    const own = this.request.alias?.layout ?? this.layoutOf(variant.attributes);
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

  private scope(wrapped?: () => Template): Scope {
    return new Scope(this.writer, this.shape, this.variant, {
      bindings: this.parts,
      attribute: this.attribute,
      casingFrom: this.request.casingFrom,
      alias: this.request.alias?.name,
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

  /** The text of a variant that has no format of its own. */
  private inherited(): Template {
    const { variant, attribute } = this;
    const doc = attribute === "display" ? docCall(variant) : undefined;
    if (doc) return bindAttribute(this.scope(), doc);
    for (const attributes of variant.unions) {
      const layout = this.layoutOf(attributes);
      const { fallback } = attributes.get(attribute) ?? {};
      const shared = isDefault(layout) ? layout : undefined;
      if (shared && fallback) {
        const about = messages.conflictingOptions(
          "`default(…)`",
          "a format without `{_variant}`, which is a default too",
        );
        fail(fallback.format.span, about, { span: shared.span, label: "the other one" });
      }
      if (shared) return this.apply(shared);
      if (fallback) return bindAttribute(this.scope(), fallback);
    }
    const fallback = this.shape.kind === "untagged" && variant.attributes.get(attribute)?.fallback;
    if (fallback) return bindAttribute(this.scope(), fallback);
    return (this.unformatted = this.withoutFormat());
  }

  private withoutFormat(): Template {
    if (this.request.otherwise) return this.request.otherwise(this.scope());
    if (this.shape.problem) throw this.shape.problem;
    if (this.attribute === "display") refuseDroppedDoc(this.variant);
    return this.transparent();
  }

  private fieldText(field: Field): Template {
    const scope = this.scope();
    const spec = { type: FORMAT_TYPE_OF[this.request.derive]! };
    return fieldTemplate(scope, field) ?? [{ operand: scope.field(field), spec }];
  }

  private transparent(): Template {
    const { name, span } = this.variant;
    const fields = this.variant.fields.filter((field) => !isAlwaysAbsent(field));
    if (fields.length === 0) return [this.scope().variantName()];
    const field = only(fields);
    if (field) return this.fieldText(field);
    const shown = fields.flatMap((each) =>
      isWithheld(this.variant, each) ? [] : this.placeholderFor(each, this.variant.fields.indexOf(each)),
    );
    const example = shown.join(" ") || "{_name}";
    fail(span, messages.needsFormat(name || "This type", this.attribute, example));
  }

  /** A placeholder that is sure to print the field, for an example. */
  private placeholderFor({ name, type }: Field, index: number): string {
    const selector = this.variant.form === "object" && isIdentifier(name) ? name : index;
    const { derive } = this.request;
    const hasType =
      (derive === "Pointer" ? !primitivesOf(type) : isNumeric(presentPart(type))) ||
      this.writer.types.invocationFor(type, [derive]);
    return hasType && derive !== "Display" ? `{${selector}:${FORMAT_TYPE_OF[derive]}}` : `{${selector}}`;
  }

  private apply(layout: Layout): Template {
    if (layout.kind === "format") return bindAttribute(this.scope(), layout.call);
    this.parts.usedOptions.add(layout.span);
    if (layout.kind === "style") return this.styled(layout);
    const { callee, span } = layout;
    const path = pathOf(callee.node)?.join(".") ?? "";
    const binding = this.writer.site.path.scope.getBinding(path);
    const isDerive = Object.hasOwn(FORMAT_TYPE_OF, path) && (!binding || this.writer.isMacroImport(path));
    if (isDerive) {
      const alternate = this.request.alternate && path === "Debug";
      return [{ operand: this.scope().self(span), spec: { type: FORMAT_TYPE_OF[path]!, alternate } }];
    }
    const own = this.writer.types
      .inputsOf(this.shape.type)
      .flatMap(({ site }) => (site.kind === "companion" && site.variable?.name) || []);
    if (own.some((name) => snakeCase(path) === snakeCase(`${name}.${this.attribute}`)))
      fail(span, messages.selfRecursion(this.request.derive));
    const code = this.writer.located(span, js`${this.writer.outer(callee)}(value)`);
    return [{ operand: { code: js`String(${code})`, type: { kind: "primitive", name: "string" }, span }, spec: PLAIN }];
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
        ? (this.scope().casedName() ?? pascal)
        : style === "lowercase"
          ? pascal.toLowerCase()
          : pascal.toUpperCase();
    if (fields.length === 0) return [title];
    const [open, close] = form === "object" ? [" { ", " }"] : ["(", ")"];
    if (style === "names") return [`${title}${open}..${close}`];
    const items = fields.flatMap((field, index): Template => {
      const label = form === "object" ? `${displayName(field)}: ` : "";
      return [(index ? ", " : "") + label, ...this.fieldText(field)];
    });
    return [title + open, ...items, close];
  }
}

export function bindVariant(writer: Writer, shape: Shape, variant: Variant, request: Request): BoundVariant {
  return new VariantBinder(writer, shape, variant, request).bind();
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
    return fallback ?? isDefault(layout);
  });
  const isEachPlain =
    members.every((each) => each.fields.filter((field) => !isAlwaysAbsent(field)).length < 2) &&
    fields.some(({ isPartial }) => isPartial);
  return derive !== "Debug" && !hasDefault && isEachPlain ? members : undefined;
}
