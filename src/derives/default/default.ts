import { js, raw, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import { builtInClass } from "../../emit/code/built-in-class";
import { literalCode } from "../../emit/code/access";
import { construct } from "../../emit/code/construct";
import { returning, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { LIMITS } from "../../diagnostics/limits";
import { fail } from "../../diagnostics/problems";
import { memberKey } from "../../types/model/combine";
import { fieldsOf, type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { isNullish, NUMERIC_KEY, type ObjectType, type Type } from "../../types/model/type";
import { leavesOf, primitiveOf, unfold } from "../../types/model/unfold";
import { labelOf, withValidShape, titleOf, refuseField } from "../shared/requirements";
import { admitsValue, writtenDefault } from "./written-default";

const ZEROS = { string: '""', number: "0", bigint: "BigInt(0)", boolean: "false", symbol: undefined };
const EMPTY = { map: "new Map()", set: "new Set()", record: "{}" };

function defaultVariant({ variants }: Shape): Variant | undefined {
  const [first, second] = variants.filter(
    ({ attributes, tag }) => !tag || variants.length === 1 || attributes.get("default"),
  );
  if (second) {
    const other = { span: first!.span, label: "the other one" };
    fail(second.attributes.get("default")!.span, messages.severalMarked("variant marked `@default`"), other);
  }
  return first;
}

/** The invocation that makes the default of a same-file type, whether or not the type derives Default. */
function makerOf(writer: Writer, invocation: Invocation, field: Field): Invocation | undefined {
  const { span } = field;
  const declared = writer.types.follow(field.declared, "Default", span);
  const own = writer.types.invocationFor(declared, ["Default"]);
  if (own && own.shape.type !== invocation.shape.type) return own;
  const inner = unfold(declared);
  if (inner.kind !== "object" && inner.kind !== "tuple" && inner.kind !== "union") return undefined;
  // A literal would lack the built-in's state, or the members that we cannot read.
  if (inner.kind === "object" && !inner.class && (inner.builtIn || inner.problem)) return undefined;
  const shape = writer.types.shapeOf(declared, span);
  const isMarked = shape.kind === "union" && shape.variants.some(({ attributes }) => attributes.get("default"));
  const mayBeAbsent = leavesOf(declared).some(isNullish);
  const needsVariant = shape.kind === "union" && !mayBeAbsent && primitiveOf(declared) !== "boolean";
  if (shape.kind !== "record" && !isMarked && !needsVariant) return undefined;
  return { ...invocation, shape, input: writer.types.errorCompanionOf(declared) ?? own?.input };
}

function zeroCode(writer: Writer, type: Type): Code | undefined {
  const leaves = leavesOf(type);
  const absent = leaves.find((leaf) => leaf.kind === "literal" && leaf.value === undefined) ?? leaves.find(isNullish);
  const inner = absent ?? unfold(type);
  const name = primitiveOf(inner);
  if (inner.kind === "literal") return literalCode(writer, inner);
  if (leaves.includes(NUMERIC_KEY)) return raw(ZEROS.string);
  if (name === "string" && !leaves.some((leaf) => admitsValue(leaf, ""))) return undefined;
  if (name) return raw(ZEROS[name]!);
  if (inner.kind === "array" && inner.ending) return undefined;
  if (inner.kind === "array") return inner.typedArray ? js`new ${raw(inner.typedArray)}(0)` : js`[]`;
  if (inner.kind === "map" || inner.kind === "set" || inner.kind === "record") return raw(EMPTY[inner.kind]);
  if (inner.kind === "with") return js`$callDerived(${writer.outer(inner.owner)}, "default")`;
  if (inner.kind === "instance") return builtInOf(inner)!.default?.(builtInClass(writer, inner));
  if (inner.kind !== "unknown") return undefined;
  return inner.text === "unknown" && !inner.untyped ? js`undefined` : undefined;
}

function isProvided({ class: info }: Variant, field: Field): boolean {
  const parameter = info?.parameters.find((each) => each.field === memberKey(field));
  return field.optional || (parameter ? parameter.hasDefault : field.initialised);
}

const finite = new WeakSet<Shape>();

function extrasOf({ declared }: Field): ObjectType | undefined {
  const inner = unfold(declared);
  return "extras" in inner ? inner.extras : undefined;
}

/** The invocation that makes the properties that a collection or tuple has beside its items. */
function extrasMaker(writer: Writer, invocation: Invocation, extras: ObjectType | undefined): Invocation | undefined {
  if (extras?.problem) throw extras.problem;
  return extras && { ...invocation, shape: writer.types.shapeOf(extras, invocation.shape.span), input: undefined };
}

function refuseEndless(writer: Writer, invocation: Invocation, line: readonly Type[]): void {
  const variant =
    finite.has(invocation.shape) || line.length > LIMITS.nesting.most ? undefined : defaultVariant(invocation.shape);
  const beside = extrasMaker(writer, invocation, variant?.extras);
  for (const field of [...(variant?.fields ?? []), ...(beside ? fieldsOf(beside.shape) : [])]) {
    const { expression, prose } = field.attributes.get("default") ?? {};
    if (expression || prose || isProvided(variant!, field)) continue;
    const maker = makerOf(writer, invocation, field) ?? extrasMaker(writer, invocation, extrasOf(field));
    if (maker && line.includes(maker.shape.type))
      refuseField(invocation, field, "Its default would contain itself. Make it optional, or give it `@default(…)`.");
    if (maker) refuseEndless(writer, maker, [...line, maker.shape.type]);
  }
  finite.add(invocation.shape);
}

function withDefaultExtras(writer: Writer, invocation: Invocation, code: Code, extras: ObjectType | undefined): Code {
  const maker = extras?.members.some(({ optional }) => !optional) && extrasMaker(writer, invocation, extras);
  return maker ? js`Object.assign(${code}, ${writer.call(maker, defaultMember(maker), [])})` : code;
}

function plainDefault(writer: Writer, invocation: Invocation, field: Field): Code | undefined {
  const [code, extras] = [
    zeroCode(writer, writer.types.follow(field.declared, "Default", field.span)),
    extrasOf(field),
  ];
  // A size is no property to set: it calls for items.
  const isSized = extras?.members.some(({ name }) => name === "length" || name === "size");
  return code && !isSized ? withDefaultExtras(writer, invocation, code, extras) : undefined;
}

/** Undefined if the field is to be left out. */
export function defaultCode(writer: Writer, invocation: Invocation, field: Field): Code | undefined {
  const written = writtenDefault(writer, field);
  if (written || field.optional) return written;
  const maker = makerOf(writer, invocation, field);
  // Another derive that needs a default says so itself, and of the field.
  const isUnmarked = maker && maker.derive !== "Default" && !defaultVariant(maker.shape);
  const code = isUnmarked
    ? undefined
    : maker
      ? writer.call(maker, defaultMember(maker), [])
      : plainDefault(writer, invocation, field);
  const example = `/** @default(…) */ ${labelOf(invocation.shape, field)}`;
  return code ?? refuseField(invocation, field, `It has no zero value. Give it one: \`${example}\`.`);
}

export function defaultMember(invocation: Invocation): Member {
  return returning("default", [], (writer) => {
    const { shape } = withValidShape(invocation);
    const variant = defaultVariant(shape) ?? fail(shape.span, messages.noDefaultVariant(titleOf(shape)));
    refuseEndless(writer, invocation, [shape.type]);
    const made = construct(writer, invocation, variant, (field) => {
      const code = isProvided(variant, field) ? writtenDefault(writer, field) : defaultCode(writer, invocation, field);
      return code === undefined ? undefined : { code, when: undefined };
    });
    return withDefaultExtras(writer, invocation, made, variant.extras);
  });
}
