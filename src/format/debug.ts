import { byVariant, isInReach } from "../code/access";
import { innerName, lambda, type Code } from "../code/expressions";
import { computed, joined, textCode, type Text } from "../code/text";
import type { Writer } from "../code/writer";
import { mayCycle } from "../model/cycles";
import { displayName, fieldsOf, type Field, type Shape, type Variant } from "../model/shape";
import { primitive, type Type } from "../model/type";
import { primitivesOf, unfold } from "../model/unfold";
import { isIdentifier } from "../names";
import { bindAttribute } from "./bind";
import { casedName } from "./layout";
import { checkedTemplate, shapeText, strayValue } from "./members";
import { numberText } from "./numbers";
import type { Scope } from "./scope";
import { lower, named, show } from "./show";
import { bareSlot, PLAIN, type Flags, type Operand, type Template } from "./template";

/** The part of a `{:?}` spec that is for the numbers inside a value, as in `{:02x?}`. */
export function leafSpec({ type, alternate, plus, precision, zero, width }: Flags): Flags {
  return { type, alternate, plus, precision, zero: zero && Boolean(width), width: zero ? width : undefined };
}

export function hasLeafFlags(spec: Flags): boolean {
  const { type, plus, precision, zero } = leafSpec(spec);
  return Boolean(type !== "?" || plus || precision || zero);
}

export function runtimeDebug(code: Code, spec: Flags): Code {
  if (!hasLeafFlags(spec)) return `$debug(${code}${spec.alternate ? ", true" : ""})`;
  return `$debug(${code}, ${Boolean(spec.alternate)}, (number) => ${textCode(numberText("number", "either", leafSpec(spec)))})`;
}

/** Items between brackets, on one line or one per line. `..` stands for what is left out. */
function bracketed(open: string, items: Text[], close: string, elides: boolean, pretty: boolean | undefined): Text {
  if (pretty && items.length > 0) {
    return [open, ...items.flatMap((item) => ["\n    ", ...item, ","]), elides ? "\n    ..\n" : "\n", close];
  }
  const all = elides ? [...items, [".."]] : items;
  const space = close === "}" && all.length > 0 ? " " : "";
  return [open + space, ...joined(all, ", "), space + close];
}

function nested(text: Text, type: Type | undefined, spec: Flags): Text {
  const isOneLine = type && type.kind !== "named" && type.kind !== "union" && primitivesOf(type);
  return spec.alternate && !isOneLine ? computed(`$indent(${textCode(text)})`) : text;
}

function partText(writer: Writer, operand: Operand, spec: Flags): Text {
  const isNumeric = [...(primitivesOf(operand.type) ?? ["number"])].some(
    (kind) => kind === "number" || kind === "bigint",
  );
  return show(writer, operand, isNumeric ? leafSpec(spec) : { type: "?", alternate: spec.alternate });
}

function fieldText(scope: Scope, field: Field, spec: Flags): Text {
  const { layout } = field.access === "self" ? {} : (field.notes.get("debug") ?? {});
  if (layout?.kind === "format") return nested(lower(scope.writer, bindAttribute(scope, layout.call)), undefined, spec);
  const operand = scope.field(field);
  return nested(partText(scope.writer, operand, spec), operand.type, spec);
}

/** `Name { x: 1 }`, `Name(1)`, or without a name `{ x: 1 }` and `[1]`. */
function structure(scope: Scope, spec: Flags): Text {
  const { writer, variant, shape } = scope;
  const isNullish = variant.form === "literal" && variant.tag!.value == null;
  const name = isNullish ? variant.name : (casedName(variant, "debug") ?? (variant.pascal || variant.name));
  if (variant.notes.option("debug", "skip") && variant.form !== "newtype") return [name || "{ .. }"];
  const shown = variant.fields.filter(
    (field) => !field.notes.option("debug", "skip") && isInReach(writer, variant, field),
  );
  const elides = shown.length < variant.fields.length || variant.open;
  const items = writer.problems.each(shown, (field): Text => {
    const label = isIdentifier(field.name) ? displayName(field) : JSON.stringify(field.name);
    return [variant.form === "object" ? `${label}: ` : "", ...fieldText(scope, field, spec)];
  });
  if (name && items.length === 0 && !elides) return [name];
  if (variant.form === "object") return bracketed(name ? `${name} {` : "{", items, "}", elides, spec.alternate);
  if (!name && shape.variants[0]!.form === "newtype" && shown[0]) return partText(writer, scope.field(shown[0]), spec);
  return name
    ? bracketed(`${name}(`, items, ")", elides, spec.alternate)
    : bracketed("[", items, "]", elides, spec.alternate);
}

function variantText(writer: Writer, shape: Shape, variant: Variant, spec: Flags): Text {
  let plain: Text | undefined;
  const otherwise = (scope: Scope): Template => {
    if (shape.problem) throw shape.problem;
    plain = structure(scope, spec);
    return plain.map((piece) =>
      typeof piece === "string"
        ? piece
        : { operand: { code: piece.code, type: primitive("string"), span: variant.span }, spec: PLAIN },
    );
  };
  const isSkipped = variant.notes.option("debug", "skip");
  const unions = isSkipped ? variant.unions.filter((notes) => !notes.get("debug")) : variant.unions;
  const template = checkedTemplate(writer, shape, { ...variant, unions }, { derive: "Debug", otherwise });
  const bare = !plain && bareSlot(template);
  return bare
    ? show(writer, bare.operand, { ...spec, type: bare.spec.type === "?" ? spec.type : bare.spec.type })
    : lower(writer, template);
}

export function debugBody(writer: Writer, shape: Shape, spec: Flags): Code {
  const statements = byVariant(
    writer,
    shape,
    (variant) => `return ${textCode(variantText(writer, shape, variant, spec))};`,
    strayValue(shape),
  );
  // A newtype is the same object as its field, whose own guard would take it for a cycle.
  const isGuarded =
    shape.variants[0]!.form !== "newtype" &&
    fieldsOf(shape).some(({ type, notes }) => !notes.option("debug", "skip") && mayCycle(type));
  if (!isGuarded) return statements;
  return `if ($printing.includes(value)) return "[Circular]";\n$printing.push(value);\ntry { ${statements} } finally { $printing.pop(); }`;
}

/** The Debug form of a container, an unnamed object or tuple, or an instance of a global class. */
export function debugText(writer: Writer, operand: Operand, spec: Flags): Text {
  const type = unfold(operand.type);
  const { span } = operand;
  if (type.kind === "object" || type.kind === "tuple") {
    const shape = writer.model.subjects.shapeOf(type, span);
    return shapeText(writer, { shape }, operand.code, leafSpec(spec));
  }
  if (type.kind === "instance" && type.name === "Date") return computed(`$dateText(${operand.code})`);
  if (!("item" in type)) return computed(runtimeDebug(operand.code, spec));
  const write = (code: Code): Text => {
    const [item, key] = [innerName(code), innerName(code, "key")];
    const itemText = partText(writer, { code: item, type: type.item, span }, spec);
    if (type.kind === "record")
      return computed(`$debugEntries(${code}, ${lambda([item], textCode(itemText))}${spec.alternate ? ", true" : ""})`);
    const entry = (keyType: Type): Text => [
      ...partText(writer, { code: key, type: keyType, span }, spec),
      ": ",
      ...itemText,
    ];
    const each =
      type.kind === "map" ? `([${key}, ${item}]) => ${textCode(entry(type.key))}` : lambda([item], textCode(itemText));
    const items = computed(`${spec.alternate ? "$stackItems" : "$joinItems"}(${code}, ${each})`);
    return type.kind === "array" ? ["[", ...items, "]"] : ["{", ...items, "}"];
  };
  if (!mayCycle(type)) return write(operand.code);
  return named(operand.code, (code) => computed(`$guarded(${code}, () => ${textCode(write(code))})`));
}
