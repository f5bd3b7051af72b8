import { js } from "../../code";
import { builtInOf } from "../../built-ins";
import { once, remember } from "../../collections";
import { fieldConstraints, typeConstraints } from "../constraints";
import type { Constraint } from "../constraints/constraint";
import {
  annotatedNodesOf,
  bodyOf,
  computedFieldsOf,
  describe,
  displayName,
  memberKey,
  primitive,
  resolved,
  unfold,
} from "../../types";
import type { Field, Target, Type, Variant } from "../../types";
import { constraintView, integerRange } from "./constraints";
import type * as view from "../../define/input";
import { builtInClass, type Writer } from "../../emit/code";
import type { Span } from "../../source";
import type { Attributes } from "../../syntax/attributes";
import { demandsChecks } from "../json/validated-types";
import type { AttributeReader } from "./attributes";
import { reference } from "./templates";

/** What a view stands for in the model. */
export interface Original {
  span: Span;
  type?: Type;
  /** Set for what `create` can make. */
  body?: { target: Target; variant: Variant };
}

type Getters = Record<string, () => unknown>;

/** The read-only descriptions of types that a derive is given. A part is read only when the derive asks for it. */
export class Views {
  private readonly checked = once(() => new Views(this.writer, this.reader, true, this.originals));
  private readonly fields = new Map<Field, view.Field>();
  private readonly types = new Map<Type, view.Type>();

  constructor(
    private readonly writer: Writer,
    private readonly reader: AttributeReader,
    /** Whether constraints hold in the types that are described here. */
    private readonly isChecked: boolean,
    readonly originals = new WeakMap<object, Original>(),
  ) {}

  /** `usedAt` is where errors about a type with no name go. */
  typeOf(written: Type, usedAt: Span, known?: Target): view.Type {
    const type = resolved(written);
    if (!this.isChecked && demandsChecks(this.writer.types, type)) return this.checked().typeOf(type, usedAt, known);
    if (type.kind !== "named") return this.describeType(type, usedAt, known);
    return remember(this.types, type, () => this.describeType(type, type.declaration.span, known));
  }

  targetOf(type: Type, span: Span): Target {
    const { types } = this.writer;
    return { shape: types.shapeOf(type, span), input: types.errorCompanionOf(type) };
  }

  private describeType(type: Type, span: Span, known: Target | undefined): view.Type {
    const inner = unfold(type);
    if ("problem" in inner && inner.problem) throw inner.problem;
    const target = known ?? this.targetOf(type, span);
    const original: Original = { span, type };
    if (inner.kind === "object" || inner.kind === "tuple") {
      const shape = this.writer.types.reread(target, "record");
      original.body = { target: { ...target, shape }, variant: bodyOf(shape) };
    }
    const hasComment = known !== undefined || annotatedNodesOf(type).length > 0;
    const name = type.kind === "named" ? type.declaration.name : undefined;
    const constraints = () =>
      this.constraintsOf(() => typeConstraints(type), hasComment ? target.shape.attributes : undefined);
    const parts = {
      name: () => name,
      text: () => describe(type),
      constraints,
      ...this.partsOf(type, target, original),
    };
    return this.frozen(original, hasComment ? target.shape.attributes : undefined, parts);
  }

  private partsOf(type: Type, target: Target, { span, body }: Original): Getters {
    const inner = unfold(type);
    const kind = (name: view.Type["kind"]): Getters => ({ kind: () => name });
    const of = (part: Type) => () => this.typeOf(part, span);
    const fields = (isWanted: (field: Field) => boolean) => () => this.fieldsOf(body!.variant.fields.filter(isWanted));
    switch (inner.kind) {
      case "primitive":
        return { ...kind(inner.name), pattern: () => inner.pattern && new RegExp(`^(?:${inner.pattern.source})$`) };
      case "literal":
        return inner.member?.computed ? kind("unknown") : { ...kind("literal"), value: () => inner.value };
      case "instance": {
        const make = builtInOf(inner)!.fromDate;
        const fromDate = make && reference(() => js`(date) => ${make(js`date`, builtInClass(this.writer, inner))}`);
        return { ...kind("builtIn"), className: () => inner.name, fromDate: () => fromDate };
      }
      case "array":
        if (inner.typedArray) return { ...kind("builtIn"), className: () => inner.typedArray };
        return { ...kind("array"), item: of(inner.item) };
      case "set":
        return { ...kind("set"), item: of(inner.item) };
      case "map":
      case "record":
        return { ...kind(inner.kind), key: of(inner.key), item: of(inner.item) };
      case "tuple": {
        const rest = fields(({ access }) => access === "rest");
        return { ...kind("tuple"), fields: fields(({ access }) => access !== "rest"), rest: () => rest()[0] };
      }
      case "object": {
        const settableFields = fields((field) => isSettable(body!.variant, field));
        const isClass = (): boolean => inner.class !== undefined;
        return { ...kind("object"), fields: fields(({ access }) => access === "property"), settableFields, isClass };
      }
      case "union": {
        const members = (): readonly view.Type[] => Object.freeze(membersOf(inner).map((each) => of(each)()));
        return {
          ...kind("union"),
          members,
          variants: () => this.variantsOf(target),
          tagField: () => target.shape.tagField,
        };
      }
      default:
        return kind(inner.kind === "function" ? "function" : "unknown");
    }
  }

  variantsOf(target: Target): readonly view.Variant[] {
    const { kind, variants } = target.shape;
    const all = kind === "union" ? variants.flatMap((variant) => variant.members ?? variant) : [];
    const views = all.map((variant) =>
      this.frozen<view.Variant>({ span: variant.span, body: { target, variant } }, variant.attributes, {
        tag: () => variant.tag!.value,
        name: () => variant.name,
        fields: () => this.fieldsOf(variant.fields.filter(({ access }) => access !== "private")),
        settableFields: () => this.fieldsOf(variant.fields.filter((field) => isSettable(variant, field))),
      }),
    );
    return Object.freeze(views);
  }

  private fieldsOf(fields: readonly Field[]): readonly view.Field[] {
    const describeField = (field: Field): view.Field =>
      this.frozen({ span: field.span }, field.attributes, {
        name: () => displayName(field),
        optional: () => field.optional,
        type: () => this.typeOf(field.declared, field.span),
        constraints: () =>
          this.constraintsOf(() => fieldConstraints(field, resolved(field.declared)), field.attributes),
      });
    return Object.freeze(fields.map((field) => remember(this.fields, field, () => describeField(field))));
  }

  private constraintsOf(written: () => Constraint[], attributes: Attributes | undefined): view.Constraint[] {
    const own = this.isChecked ? written().map((each) => constraintView(this.writer, each)) : [];
    return [...own, ...integerRange(attributes?.get("repr")?.integer)];
  }

  /** Attributes are read at once, so that a mistake in one is reported whether or not the derive looks at it. */
  private frozen<View>(original: Original, attributes: Attributes | undefined, parts: Getters): View {
    const result = { attributes: attributes ? this.reader.read(attributes) : {} };
    const all: Getters = { ...parts, doc: () => attributes?.doc(false)?.text };
    for (const [key, get] of Object.entries(all))
      Object.defineProperty(result, key, { get: once(get), enumerable: true });
    this.originals.set(result, original);
    return Object.freeze(result) as View;
  }
}

/** Whether `create` takes the field. A class's initialiser stands if the field is readonly, private or a function. */
export function isSettable({ class: info }: Variant, field: Field): boolean {
  if (!info || info.parameters.some((each) => each.field === memberKey(field))) return true;
  if (field.access === "private") return false;
  const isInternal = field.readonly || field.hidden || unfold(field.declared).kind === "function";
  return !(field.initialised && isInternal) && !computedFieldsOf(info).includes(field.name);
}

/** The members as they are written, except that `true | false` is `boolean`. A named union stays one member. */
function membersOf(union: Type): Type[] {
  const spread = (type: Type): Type[] =>
    type.kind === "union" ? type.alternatives.flatMap((each) => spread(each.type)) : [type];
  const members = spread(union);
  const others = members.filter((type) => type.kind !== "literal" || typeof type.value !== "boolean");
  return members.length - others.length > 1 && others.length > 0 ? [...others, primitive("boolean")] : members;
}
