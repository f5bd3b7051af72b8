import { js, type Code } from "../../code";
import { fieldCode, literalCode } from "../../emit/code/access";
import { construct, type Part } from "../../emit/code/construct";
import type { Writer } from "../../emit/code/writer";
import type { Operand } from "../../format/template";
import { presentPart } from "../../types/expressions/expression-type";
import { bodyOf, displayName, type Field, type Variant } from "../../types/shapes/shape";
import type { Target } from "../../types/inputs/derive-inputs";
import { isNullish, type Type } from "../../types/model/type";
import { leavesOf, literalsOf, unfold } from "../../types/model/unfold";
import type { Span } from "../../source";
import { defaultCode } from "../default/default";
import { refuseFormat } from "./readings";

/** A value that a placeholder has read. */
export interface Read {
  /** The field that it is for, after the fields that lead to it. */
  path: Field[];
  code: Code;
  /** It is in a part under `opt`. */
  isOptional: boolean;
  isRounded: boolean;
}

/** What one variant's pattern reads. */
export interface Captures {
  reads: Read[];
  /** For each field under `opt`, what holds if its part was there. */
  presence: Map<Field, Code>;
}

function recordIn(writer: Writer, field: Field, span: Span): Target | undefined {
  const type = presentPart(writer.types.follow(field.declared, "FromStr", span));
  if (!/object|tuple/.test(unfold(type).kind)) return undefined;
  const { types } = writer;
  const input = types.errorCompanionOf(type);
  const target = { shape: types.shapeOf(type, span), input };
  return target.shape.kind === "record" ? target : { ...target, shape: types.reread(target, "record") };
}

/** The fields that a placeholder goes through, if it is a field or a field of one. */
export function pathTo(writer: Writer, { field, within, span }: Operand): Field[] | undefined {
  if (!within) return field && [field];
  const path = [within.field];
  for (const name of within.path) {
    const record = recordIn(writer, path.at(-1)!, span);
    const next = record && bodyOf(record.shape).fields.find((each) => each.name === name);
    if (!next) return undefined;
    path.push(next);
  }
  return path;
}

function onlyValueOf(writer: Writer, type: Type): Code | undefined {
  const [literal, another] = literalsOf(type) ?? [];
  return literal && !another ? literalCode(writer, literal) : undefined;
}

/** Makes a value from what was read, and from defaults for what was not. */
export class Assembly {
  constructor(
    private readonly writer: Writer,
    private readonly captures: Captures,
    /** The attribute that gives the format. */
    private readonly span: Span,
  ) {}

  /** `outer` leads to the value being made. `base` is a default for it, which supplies what was not read. */
  value(target: Target, variant: Variant, outer: readonly Field[] = [], base?: Code): Code {
    return construct(this.writer, target, variant, (field) => {
      const fallback = base && fieldCode(this.writer, variant, field, base);
      return this.part(target, [...outer, field], fallback);
    });
  }

  private readsUnder(path: readonly Field[]): Read[] {
    return this.captures.reads.filter((read) => path.every((field, depth) => read.path[depth] === field));
  }

  private part(owner: Target, path: Field[], fallback: Code | undefined): Part {
    const field = path.at(-1)!;
    const reads = this.readsUnder(path);
    const isThere =
      reads.every(({ isOptional }) => isOptional) && path.length === 1 && this.captures.presence.get(field);
    if (!isThere)
      return reads.length > 0 ? this.printed(owner, path, fallback) : (fallback ?? this.unprinted(owner, path));
    const code =
      reads.length > 0
        ? this.printed(owner, path)
        : (onlyValueOf(this.writer, presentPart(field.type)) ?? this.refuse(path));
    if (field.optional && !field.initialised) return { code, when: isThere };
    const nothings = leavesOf(field.type).filter(isNullish);
    const isNull = nothings.length > 0 && nothings.every((leaf) => leaf.kind === "literal" && leaf.value === null);
    return { code: js`${isThere} ? ${code} : ${isNull ? js`null` : js`undefined`}`, when: undefined };
  }

  private printed(owner: Target, path: Field[], fallback?: Code): Code {
    const whole = this.readsUnder(path).find((read) => read.path.length === path.length);
    if (whole) return whole.code;
    const field = path.at(-1)!;
    const record = recordIn(this.writer, field, this.span)!;
    const body = bodyOf(record.shape);
    const isComplete = body.fields.every((each) =>
      this.readsUnder([...path, each]).some((read) => read.path.at(-1) === each),
    );
    const base = isComplete ? undefined : (fallback ?? this.written(owner, field));
    if (!base) return this.value(record, body, path);
    const name = js`base${path.length}`;
    return js`((${name}) => ${this.value(record, body, path, name)})(${base})`;
  }

  private written(owner: Target, field: Field): Code | undefined {
    const invocation = { ...owner, derive: "FromStr", typeArguments: [], span: this.span };
    return field.attributes.get("default") && defaultCode(this.writer, invocation, field);
  }

  private unprinted(owner: Target, path: Field[]): Part {
    const field = path.at(-1)!;
    if (field.optional || field.initialised) return undefined;
    return onlyValueOf(this.writer, field.type) ?? this.written(owner, field) ?? this.refuse(path);
  }

  private refuse(path: readonly Field[]): never {
    const name = path.map((field) => field.label ?? displayName(field)).join(".");
    const fix = `Add \`{${name}}\` to the format, or make the field optional.`;
    refuseFormat(this.span, `it does not print the field \`${name}\``, fix);
  }
}
