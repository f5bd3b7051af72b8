import * as t from "@babel/types";
import type { Reference, Snippet } from "../attributes/snippet";
import { fieldCode, literalCode } from "../code/access";
import type { Code } from "../code/expressions";
import type { Writer } from "../code/writer";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { expressionType } from "../model/expressions";
import { displayName, type Field, type Shape, type Variant } from "../model/shape";
import { primitive, UNKNOWN, type Type } from "../model/type";
import type { Span } from "../source";
import { operandOf } from "./bind";
import { withBounds } from "./bounds";
import type { Operand, Template } from "./template";

type Found = Operand | Template;

export interface Surroundings {
  /** The attribute being read, as in `display`. */
  attribute: string;
  /** The variant's name, in the casing asked for. */
  name: string;
  /** What `_variant` stands for, in a wrapper. */
  wrapped?: () => Template;
}

/** The names that an attribute on a variant or record can use. */
export class Scope {
  constructor(
    readonly writer: Writer,
    readonly shape: Shape,
    readonly variant: Variant,
    private readonly around: Surroundings,
  ) {}

  field(field: Field, span: Span = field.span): Operand {
    const type = withBounds(this.writer, this.shape, this.variant, field, this.around.attribute);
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
    return { code: "value", type: this.shape.type, isSelf: true, span };
  }

  /** A field or built-in name. Anything else is a variable. */
  named(name: string, span: Span): Found | undefined {
    const field = this.fieldNamed(name);
    const builtIn = this.builtIn(name, span);
    if (field && builtIn && name.startsWith("_"))
      fail(span, messages.reservedName(name), { span: field.span, label: "the field" });
    if (field) return this.field(field, span);
    if (builtIn) return builtIn();
    if (/^_\d+$/.test(name)) return this.fieldAt(Number(name.slice(1)), span);
    if (this.variant.class?.methods.includes(name) && !this.writer.site.path.scope.hasBinding(name)) {
      fail(span, messages.unknownName(name, `A getter or method is not a field. Write \`self.${name}\`.`));
    }
    if (name === this.shape.tagField && !this.writer.site.path.scope.hasBinding(name)) {
      fail(
        span,
        messages.unknownName(
          name,
          "The tag is not a field. Write `_name` for the variant's name, or `_value` for its tag.",
        ),
      );
    }
    return undefined;
  }

  expression(snippet: Snippet, nearer: (reference: Reference) => Found | undefined = () => undefined): Found {
    const found = new Map(
      snippet.references.map((each) => [each.node as t.Node, nearer(each) ?? this.reference(each)]),
    );
    const whole = found.get(snippet.node);
    if (whole) return whole;
    this.checkPrivateNames(snippet);
    const operand = (node: t.Node): Operand | undefined => {
      const each = found.get(node);
      return Array.isArray(each) ? operandOf(this.writer, each, snippet.span.file.spanOf(node)) : each;
    };
    const candidates = (): string[] =>
      this.variant.fields.filter(({ access }) => access !== "self").map(({ label, name }) => label ?? name);
    const code: Code = this.writer.snippet(snippet, ({ node }) => operand(node)?.code, candidates);
    const type = expressionType(snippet.node, (node) =>
      Array.isArray(found.get(node)) ? primitive("string") : this.typeOf(operand(node)),
    );
    return { code, type, span: snippet.span };
  }

  /** Inside one variant, `self` has that variant's fields. */
  private typeOf(operand: Operand | undefined): Type | undefined {
    if (!operand?.isSelf || this.variant.form !== "object") return operand?.type;
    const members = this.variant.fields.map((field) => {
      return {
        ...field,
        access: field.access === "private" ? field.access : ("property" as const),
        type: () => field.declared,
        noted: [],
      };
    });
    return { kind: "object", members };
  }

  private related(): { span: Span; label: string }[] {
    return this.shape.kind === "union" ? [{ span: this.variant.span, label: "the variant" }] : [];
  }

  private fieldNamed(name: string): Field | undefined {
    const { fields, form } = this.variant;
    if (form !== "object") return fields.find(({ label }) => label === name);
    return fields.find((field) => displayName(field) === name) ?? fields.find((field) => field.name === name);
  }

  private builtIn(name: string, span: Span): (() => Found) | undefined {
    const { tag } = this.variant;
    const { wrapped } = this.around;
    const outsideUnion = (): never =>
      fail(span, messages.misplaced(`\`${name}\``, "this format", "a format of the whole union"));
    switch (name) {
      case "self":
      case "this":
        return () => this.self(span);
      case "_name":
        return () => (this.shape.problem ? raise(this.shape.problem) : [this.around.name]);
      case "_value":
        return () =>
          tag
            ? { code: `(${literalCode(this.writer, tag)})`, type: { ...tag, member: undefined }, span }
            : outsideUnion();
      case "_variant":
        return () => (this.shape.problem ? raise(this.shape.problem) : (wrapped ?? outsideUnion)());
      default:
        return undefined;
    }
  }

  private reference({ name, dotted, span }: Reference): Found | undefined {
    if (!dotted) return this.named(name, span);
    if (!/^\d/.test(name)) {
      const field = this.fieldNamed(name);
      const advice = `\`${this.variant.name}\` has no such field. Without the dot it is a variable.`;
      return this.field(field ?? fail(span, messages.unknownName(`.${name}`, advice), ...this.related()), span);
    }
    const isFraction = !this.variant.fields[Number(name)] && name !== "0";
    return isFraction ? { code: `(0.${name})`, type: UNKNOWN, span } : this.fieldAt(Number(name), span);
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

function raise(problem: Error): never {
  throw problem;
}
