// Works out the whole text of one variant: from its own format, its doc comment, its unions' formats or its only field.
import { only } from "../../collections";
import { abandon, fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { isIdentifier, snakeCase } from "../../names";
import type { Attributes, Layout } from "../../syntax/attributes";
import { pathOf } from "../../syntax";
import { displayName, layersOf, leavesOf, presentPart, primitivesOf } from "../../types";
import type { Field, Shape, Variant } from "../../types";
import type { Bindings, BoundVariant } from "../bindings";
import { formatterNamed, formatterOf, isFormatter, type Formatter } from "../formatter";
import { PLAIN, stringOperand, type Structure, type Template } from "../template";
import { bindAttribute, fieldTemplate, isDefault, isWrapper } from "./attribute";
import { resolveBounds, type Bounds } from "./bounds";
import { isNumeric } from "./printers";
import { Scope } from "./scope";

export interface Request {
  derive: string;
  /** Use `alt = "…"` where there is one. */
  alternate?: boolean;
  /** It is for code that cannot read `#private` members. */
  isOutsideClass?: boolean;
  /** A variant that no attribute gives a format has an empty template. */
  ignoresUnformatted?: boolean;
  /** Set by a derive that parses: its attribute, whose `rename_all` comes before the formatter's. */
  casingFrom?: string;
  /** Another spelling of the variant's name, or of its whole format. */
  alias?: { name?: string; layout?: Layout };
}

/** All but those such as `error?: never`, which a variant declares only so that the union can be destructured. */
export function possibleFields({ fields }: Variant): Field[] {
  return fields.filter(
    ({ optional, type }) =>
      !optional || leavesOf(type).some((leaf) => leaf.kind !== "literal" || leaf.value !== undefined),
  );
}

export class VariantBinder {
  private readonly formatter: Formatter;
  private readonly scope: Scope;
  /** The text of the variant itself, if no attribute gives it one. */
  private unformatted?: Template;
  private structure?: Structure;

  constructor(
    private readonly context: DeriveContext,
    private readonly shape: Shape,
    private readonly variant: Variant,
    private readonly request: Request,
    bindings: Bindings,
  ) {
    const { derive, isOutsideClass, casingFrom, alias } = request;
    const formatter = (this.formatter = formatterNamed(context, derive));
    // No format of a union may show the fields of a variant that is skipped.
    if (formatter.structure && variant.attributes.option(formatter.attribute, "skip"))
      this.variant = { ...variant, unions: variant.unions.filter((union) => !union.get(formatter.attribute)) };
    let bounds: Bounds | undefined;
    for (const attributes of layersOf(this.variant).reverse()) {
      if (attributes.broken) abandon();
      const written = attributes.get(formatter.attribute)?.bounds;
      if (written) bounds = resolveBounds(context.types, shape, written, bounds);
    }
    const options = { bindings, formatter, isOutsideClass, bounds, casingFrom, aliasName: alias?.name };
    this.scope = new Scope(context, shape, this.variant, options);
  }

  bind(): BoundVariant {
    const template = this.template();
    const { context, shape, variant, unformatted, structure } = this;
    const { derive, casingFrom, alternate } = this.request;
    const { formatType } = this.formatter;
    const purpose = casingFrom ? "parse" : alternate ? "alternate" : "print";
    const isUnformatted =
      unformatted?.length === template.length && template.every((piece, at) => piece === unformatted[at]);
    return { site: context.site, shape, variant, derive, formatType, template, structure, purpose, isUnformatted };
  }

  private template(): Template {
    const { attributes, unions } = this.variant;
    const own = this.request.alias?.layout ?? this.layoutOf(attributes);
    let text = (): Template => (own ? this.apply(own) : this.inherited());
    if (own?.kind === "format" && own.overrides) return text();
    for (const union of unions) {
      const [layout, wrapped] = [this.layoutOf(union), text];
      if (layout?.kind === "format" && isWrapper(layout.call))
        text = () => bindAttribute(this.scope.with({ wrapped }), layout.call);
    }
    for (const union of unions) {
      const [prefix, rest] = [this.formatter.docs?.prefixOf(union), text];
      if (prefix) text = () => [...bindAttribute(this.scope, prefix), ": ", ...rest()];
    }
    return text();
  }

  private layoutOf(attributes: Attributes): Layout | undefined {
    const { layout, alt } = attributes.get(this.formatter.attribute) ?? {};
    if (!alt || !this.request.alternate) return layout;
    const overrides = layout?.kind === "format" && layout.overrides;
    return { kind: "format", call: alt, overrides, span: alt.format.span };
  }

  /** The text of a variant that has no format of its own. */
  private inherited(): Template {
    const { variant, scope } = this;
    const { attribute, docs } = this.formatter;
    const doc = docs?.formatOf(variant);
    if (doc) return bindAttribute(scope, doc);
    for (const union of variant.unions) {
      const layout = this.layoutOf(union);
      const shared = isDefault(layout) ? layout : undefined;
      const fallback = union.get(attribute)?.fallback;
      if (shared && fallback) {
        const other = "a format without `{_variant}`, which is a default too";
        const related = { span: shared.span, label: "the other one" };
        fail(fallback.format.span, messages.conflictingOptions("`default(…)`", other), related);
      }
      if (shared) return this.apply(shared);
      if (fallback) return bindAttribute(scope, fallback);
    }
    const fallback = this.shape.kind === "untagged" && variant.attributes.get(attribute)?.fallback;
    return fallback ? bindAttribute(scope, fallback) : (this.unformatted = this.withoutFormat());
  }

  private withoutFormat(): Template {
    if (this.request.ignoresUnformatted) return [];
    if (this.shape.problem) throw this.shape.problem;
    this.formatter.docs?.checkUnused(this.variant);
    this.structure = this.formatter.structure?.bind(this.scope);
    if (!this.structure) return this.onlyField();
    return [{ operand: stringOperand({ kind: "structure" }, this.variant.span), spec: PLAIN }];
  }

  private fieldText(field: Field): Template {
    const spec = { type: this.formatter.formatType };
    return fieldTemplate(this.scope, field) ?? [{ operand: this.scope.field(field), spec }];
  }

  /** The text of the variant's only field, or its name if it has none. */
  private onlyField(): Template {
    const { variant } = this;
    const fields = possibleFields(variant);
    if (fields.length === 0) return [this.scope.variantName()];
    if (only(fields)) return this.fieldText(fields[0]!);
    // The format that is suggested must not print a secret.
    const { structure } = formatterOf(this.context, { type: "?" });
    const shown = fields.filter((field) => !structure?.isWithheld(variant, field));
    const example = shown.map((field) => this.examplePlaceholder(field)).join(" ") || "{_name}";
    fail(variant.span, messages.needsFormat(variant.name || "This type", this.formatter.attribute, example));
  }

  /** A placeholder that is sure to print the field. */
  private examplePlaceholder(field: Field): string {
    const { name, type } = field;
    const { form, fields } = this.variant;
    const { formatType } = this.formatter;
    const selector = form === "object" && isIdentifier(name) ? name : fields.indexOf(field);
    const isSuited = formatType === "p" ? !primitivesOf(type) : isNumeric(presentPart(type));
    const hasType = formatType && (isSuited || this.context.types.invocationFor(type, [this.formatter.name]));
    return hasType ? `{${selector}:${formatType}}` : `{${selector}}`;
  }

  private apply(layout: Layout): Template {
    if (layout.kind === "format") return bindAttribute(this.scope, layout.call);
    this.scope.bindings.usedOptions.add(layout.span);
    return layout.kind === "style" ? this.styled(layout) : this.delegated(layout);
  }

  /** An attribute that names another derive, or a function to call with the value. */
  private delegated({ callee, span }: Layout & { kind: "function" }): Template {
    const { context, formatter } = this;
    const path = pathOf(callee.node)?.join(".") ?? "";
    const other = context.derives.get(path);
    if (isFormatter(other) && (!context.site.path.scope.getBinding(path) || context.isMacroImport(path))) {
      const alternate = this.request.alternate && other.alternate !== undefined;
      return [{ operand: this.scope.self(span), spec: { type: other.formatType, alternate } }];
    }
    const isOwnMember = context.types.inputsOf(this.shape.type).some(({ site }) => {
      const companion = site.kind === "companion" && site.variable?.name;
      return companion && snakeCase(path) === snakeCase(`${companion}.${formatter.attribute}`);
    });
    if (isOwnMember) fail(span, messages.selfRecursion(formatter.name));
    for (const reference of callee.references) context.checkVariable(reference);
    return [{ operand: stringOperand({ kind: "printer", callee }, span), spec: PLAIN }];
  }

  private styled({ style, span }: Layout & { kind: "style" }): Template {
    if (this.shape.problem) throw this.shape.problem;
    const { fields, form, pascal, name } = this.variant;
    if (style === "inner" || style === "transparent") {
      if (fields.length === 1 || (style === "inner" && fields.length === 0)) return this.onlyField();
      const related = { span: this.variant.span, label: "declared here" };
      fail(span, messages.needsOneField(`\`${style}\``, name, fields.length), related);
    }
    const [open, close] = fields.length === 0 ? ["", ""] : form === "object" ? [" { ", " }"] : ["(", ")"];
    if (style === "names") return [(this.scope.casedName() ?? pascal) + (open && `${open}..${close}`)];
    const title = style === "lowercase" ? pascal.toLowerCase() : pascal.toUpperCase();
    const items = fields.flatMap((field, index): Template => {
      const label = form === "object" ? `${displayName(field)}: ` : "";
      return [(index ? ", " : "") + label, ...this.fieldText(field)];
    });
    return open ? [title + open, ...items, close] : [title];
  }
}
