// Makes a value from what its placeholders have read, and from defaults for the fields that are not printed.
import { js, type Code } from "../../../code";
import { groupBy, only } from "../../../collections";
import { construct, fieldCode, literalCode, type DeriveContext, type Part } from "../../../emit/code";
import type { Operand } from "../../../format";
import type { Span } from "../../../source";
import { bodyOf, displayName, isNullish, leavesOf, literalsOf, presentPart, unfold } from "../../../types";
import type { Field, Target, Type, Variant } from "../../../types";
import { defaultCode } from "../../default/code";
import { planDefault } from "../../default/plan";
import type { Emit } from "./pattern";
import { refuseFormat } from "./productions";

/** A value that a placeholder has read. */
export interface Capture {
  /** The field that it is for, after the fields that lead to it. */
  path: Field[];
  code: Code;
  /** It is in a part under `opt`. */
  isOptional: boolean;
  isRounded: boolean;
}

function recordIn({ types }: DeriveContext, field: Field, span: Span): Target | undefined {
  const type = presentPart(types.follow(field.declared, "FromStr", span));
  if (!/object|tuple/.test(unfold(type).kind)) return undefined;
  const target = { shape: types.shapeOf(type, span), input: types.errorCompanionOf(type) };
  return target.shape.kind === "record" ? target : { ...target, shape: types.reread(target, "record") };
}

/** The fields that a placeholder goes through, if it is a field or a field of one. */
export function pathTo(context: DeriveContext, { field, within, span }: Operand): Field[] | undefined {
  if (!within) return field && [field];
  const path = [within.field];
  for (const name of within.path) {
    const record = recordIn(context, path.at(-1)!, span);
    const next = record && bodyOf(record.shape).fields.find((each) => each.name === name);
    if (!next) return undefined;
    path.push(next);
  }
  return path;
}

function onlyValueOf(type: Type): Emit | undefined {
  const literal = only(literalsOf(type) ?? []);
  return literal && ((writer) => literalCode(writer, literal));
}

/** A field to be given a value, with the captures for it or for its own fields. */
interface Destination {
  owner: Target;
  field: Field;
  path: Field[];
  captures: Capture[];
  /** Its value in the default of the object that holds it. */
  fallback?: Emit;
}

export class BuilderPlanner {
  constructor(
    private readonly context: DeriveContext,
    /** For each field under `opt`, what holds if its part of the text was there. */
    private readonly presence: ReadonlyMap<Field, Code>,
    /** The attribute that gives the format. */
    private readonly span: Span,
  ) {}

  /** `outer` leads to the value being made. `base` is a default for it, which supplies what was not read. */
  value(owner: Target, variant: Variant, captures: Capture[], outer: readonly Field[] = [], base?: Code): Emit {
    const byField = groupBy(captures, ({ path }) => path[outer.length]);
    const parts = this.context.problems.each(variant.fields, (field) => {
      const fallback: Emit | undefined = base && ((writer) => fieldCode(writer, variant, field, base));
      return this.part({ owner, field, path: [...outer, field], captures: byField.get(field) ?? [], fallback });
    });
    return (writer) => construct(writer, owner, variant, (_, index) => parts[index]?.(writer));
  }

  private part(destination: Destination): Emit<Part> | undefined {
    const { field, path, captures, fallback } = destination;
    const isThere = path.length === 1 && captures.every(({ isOptional }) => isOptional) && this.presence.get(field);
    const printed = captures.length > 0 ? this.printed(destination) : undefined;
    if (!isThere) return printed ?? fallback ?? this.unprinted(destination);
    const value = printed ?? onlyValueOf(presentPart(field.type)) ?? this.refuse(path);
    if (field.optional && !field.initialised) return (writer) => ({ code: value(writer), when: isThere });
    const nullish = leavesOf(field.type).filter(isNullish);
    const isNull = nullish.length > 0 && nullish.every((leaf) => leaf.kind === "literal" && leaf.value === null);
    return (writer) => ({
      code: js`${isThere} ? ${value(writer)} : ${isNull ? js`null` : js`undefined`}`,
      when: undefined,
    });
  }

  private printed(destination: Destination): Emit {
    const { field, path, captures, fallback } = destination;
    const whole = captures.find((capture) => capture.path.length === path.length);
    if (whole) return () => whole.code;
    const record = recordIn(this.context, field, this.span)!;
    const body = bodyOf(record.shape);
    const read = new Set(captures.map((capture) => capture.path.length === path.length + 1 && capture.path.at(-1)));
    const base = body.fields.every((each) => read.has(each)) ? undefined : (fallback ?? this.defaultOf(destination));
    if (!base) return this.value(record, body, captures, path);
    const name = js`base${path.length}`;
    const value = this.value(record, body, captures, path, name);
    return (writer) => js`((${name}) => ${value(writer)})(${base(writer)})`;
  }

  private unprinted(destination: Destination): Emit | undefined {
    const { field, path } = destination;
    if (field.optional || field.initialised) return undefined;
    return onlyValueOf(field.type) ?? this.defaultOf(destination) ?? this.refuse(path);
  }

  private defaultOf({ owner, field }: Destination): Emit | undefined {
    const invocation = { ...owner, derive: "FromStr", typeArguments: [], span: this.span };
    const plan = field.attributes.get("default") && planDefault(this.context, invocation, field);
    return plan && ((writer) => defaultCode(writer, plan));
  }

  private refuse(path: readonly Field[]): never {
    const name = path.map((field) => field.label ?? displayName(field)).join(".");
    const fix = `Add \`{${name}}\` to the format, or make the field optional.`;
    refuseFormat(this.span, `it does not print the field \`${name}\``, fix);
  }
}
