import { literalCode } from "../../code/access";
import { listCode, stringCode, type Code } from "../../code/expressions";
import { partsOf } from "../../code/kinds";
import type { Writer } from "../../code/writer";
import { followed } from "../../format/members";
import { prefixOf, radixOf } from "../../format/numbers";
import { deriveOf, hasFlags, parameterised, withoutPadding, type Flags, type Slot } from "../../format/template";
import { describe, describeLiteral } from "../../model/relate";
import type { Literal, Type, Unfolded } from "../../model/type";
import { leavesOf, literalsOf, primitiveOf, unfold } from "../../model/unfold";
import { unreadable } from "./readings";
import { readAs } from "./recursion";
import { shapePattern } from "./variant-grammar";

export function oneOfCode(patterns: readonly Code[]): Code {
  return patterns.length === 1 ? patterns[0]! : `$oneOf(${listCode(patterns)})`;
}

export function sequenceCode(patterns: readonly Code[]): Code {
  return patterns.length === 1 ? patterns[0]! : `$sequence(${listCode(patterns)})`;
}

/** `pattern` must give exactly one value. */
export function paddedPattern(pattern: Code, { width, zero, fill = " ", align }: Flags, isNumber: boolean): Code {
  if (!width) return pattern;
  const side = align ?? (isNumber ? ">" : "<");
  const padding = zero && isNumber ? [] : [`$repeated(${stringCode(fill)})`];
  return `$fitted(${width}, ${sequenceCode([...(side === "<" ? [] : padding), pattern, ...(side === ">" ? [] : padding)])})`;
}

function refuse(type: Type, { operand, spec }: Slot): never {
  const fix =
    "Use a primitive, a literal, a Date, an array, or a type with a format of its own. An imported type needs `@with`.";
  unreadable(
    operand.span,
    `the text of \`${describe(type)}\` under \`{${spec.type && `:${spec.type}`}}\` cannot be parsed`,
    fix,
  );
}

function numberPattern(type: Type, isBig: boolean, slot: Slot): Code {
  const { spec, operand } = slot;
  const radix = radixOf(spec);
  const integer = operand.field?.notes.get("repr")?.integer;
  if (radix) {
    const base = {
      radix,
      prefix: prefixOf(spec),
      upper: spec.type[0] === "X",
      plus: spec.plus,
      big: isBig,
      bits: integer?.signed && integer.bits,
    };
    return `$baseNumber({ ${Object.entries(base)
      .flatMap(([key, value]) => (value ? `${key}: ${JSON.stringify(value)}` : []))
      .join(", ")} })`;
  }
  if (spec.type === "p" || (isBig && /e/i.test(spec.type))) refuse(type, slot);
  const infinity = slot.isUnformatted ? "" : spec.precision || /e/i.test(spec.type) ? "inf" : "Infinity";
  const plus = spec.plus || slot.isUnformatted ? ["true"] : [];
  const pattern = isBig
    ? `$decimalBigInt(${plus.join()})`
    : `$decimalNumber(${[stringCode(infinity), ...plus].join(", ")})`;
  return isBig && spec.type === "?" ? sequenceCode([pattern, '"n"']) : pattern;
}

function literalPattern(writer: Writer, literal: Literal, slot: Slot): Code {
  const { spec } = slot;
  const { value, member } = literal;
  const isRespelt = /number|bigint/.test(typeof value) && (hasFlags(withoutPadding(spec)) || !/^\??$/.test(spec.type));
  if (member?.computed || isRespelt) refuse(literal, slot);
  const text = spec.type.endsWith("?")
    ? describeLiteral(value)
    : [...String(value)].slice(0, value != null && spec.precision ? Number(spec.precision) : undefined).join("");
  const zeros = spec.zero && /^\d/.test(text) && typeof value !== "string" ? ['$repeated("0")'] : [];
  return `$capture(${sequenceCode([...zeros, stringCode(text)])}, () => ${literalCode(writer, literal)})`;
}

function listPattern(writer: Writer, type: Unfolded, slot: Slot, line: readonly Type[]): Code {
  const isDebug = slot.spec.type.endsWith("?");
  if ((!isDebug && slot.spec.type) || (isDebug && slot.spec.alternate) || line.includes(type)) refuse(type, slot);
  const separator = stringCode((isDebug ? undefined : slot.operand.field?.notes.get("display")?.separator) ?? ", ");
  const itemSlot: Slot = {
    operand: { ...slot.operand, field: undefined },
    spec: isDebug ? withoutPadding(slot.spec) : { type: "" },
  };
  const item = (each: Type): Code => valuePattern(writer, each, itemSlot, [...line, type]);
  const bracketed = (pattern: Code): Code => (isDebug ? sequenceCode(['"["', pattern, '"]"']) : pattern);
  if (type.kind === "array") {
    const items = `$listOf(${item(type.item)}, ${separator})`;
    return bracketed(type.typedArray ? `$capture(${items}, (values) => new ${type.typedArray}(values[0]))` : items);
  }
  if (type.kind !== "tuple" || type.members.some(({ optional, access }) => optional || access === "rest"))
    refuse(type, slot);
  const items = type.members.flatMap((member, index) =>
    index ? [separator, item(member.type())] : [item(member.type())],
  );
  return bracketed(`$capture(${sequenceCode(items)}, (values) => values)`);
}

function unpadded(writer: Writer, type: Unfolded, slot: Slot, line: readonly Type[]): Code {
  const format = slot.spec.type;
  const name = type.kind === "primitive" ? type.name : undefined;
  if (type.kind === "literal") return literalPattern(writer, type, slot);
  if (name === "number" || name === "bigint") return numberPattern(type, name === "bigint", slot);
  if (name === "boolean")
    return oneOfCode([true, false].map((value) => literalPattern(writer, { kind: "literal", value }, slot)));
  if (name === "string" && /^$|\?$/.test(format)) return format ? "$quotedText()" : "$anyText()";
  if (type.kind === "instance" && type.name === "Date") return "$isoDate()";
  if (type.kind === "with" && !format) {
    return `$delegated((text) => $callDerived(${writer.outer(type.owner)}, "tryParse", text), ${stringCode(type.text)})`;
  }
  return type.kind === "array" || type.kind === "tuple" ? listPattern(writer, type, slot, line) : refuse(type, slot);
}

/** What admits fewer texts is tried first, or a string would take them all. */
function breadthOf(type: Type): number {
  const kinds = leavesOf(type).map((leaf) =>
    leaf.kind === "literal" ? 0 : primitiveOf(leaf) === "string" ? 3 : leaf.kind === "array" ? 2 : 1,
  );
  return kinds.reduce((widest: number, each) => Math.max(widest, each), 0);
}

/** A pattern that gives one value of the type, from the text that the placeholder prints for it. */
export function valuePattern(writer: Writer, declared: Type, slot: Slot, line: readonly Type[] = []): Code {
  const { spec, operand } = slot;
  const type = writer.follow(declared, "FromStr", operand.span);
  const target = line.includes(type) ? undefined : readAs(writer, type, slot);
  if (target && spec.type.endsWith("?")) refuse(type, slot);
  if (target) {
    // A type that derives FromStr but has no Display prints as its raw values.
    const isRaw = literalsOf(type) && !followed(writer, { type, span: operand.span }, deriveOf(spec));
    const own = shapePattern(writer, target, spec);
    return isRaw ? oneOfCode([own, valuePattern(writer, type, slot, [...line, type])]) : own;
  }
  const inner = unfold(type);
  if (type.kind === "named" && inner.kind === "tuple" && !line.includes(inner)) {
    const key = `pattern items ${parameterised(spec).key} ${operand.field?.notes.get("display")?.separator}`;
    const shape = writer.model.subjects.shapeOf(type, operand.span);
    return `${writer.routine(shape, key, [], (hoisted) => `return ${valuePattern(hoisted, inner, slot, line)};`)}()`;
  }
  if (inner.kind !== "union")
    return paddedPattern(unpadded(writer, inner, slot, line), spec, /number|bigint/.test(primitiveOf(inner) ?? ""));
  const parts = literalsOf(type) ?? partsOf(type, (part) => Boolean(readAs(writer, part, slot)));
  if (parts.length === 0) refuse(type, slot);
  // A longer literal comes first, so that `in` does not take the start of `inch`.
  const size = (part: Type): number => (part.kind === "literal" ? String(part.value).length : 0);
  const ordered = parts.toSorted((a, b) => breadthOf(a) - breadthOf(b) || size(b) - size(a));
  return oneOfCode(ordered.map((part) => valuePattern(writer, part, slot, line)));
}
