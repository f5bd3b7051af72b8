// What `{}` prints for a value whose type has no format: its items, its own text, or else its Debug form.
import { builtInOf } from "../../built-ins";
import { js, NOTHING } from "../../code";
import { computed, joined, lambda, textCode, type Text, type Writer } from "../../emit/code";
import { itemOf, parameter, printerOf, truncated, valueText, withName } from "../../format";
import type { CodeSpec, Printed } from "../../format";
import { descendsFromError, primitivesOf, unfold, type Member, type ObjectType, type Type } from "../../types";

const COMMA = ", ";

function separatorOf({ field }: Printed): string | undefined {
  return field?.attributes.get("display")?.separator;
}

function arrayText(writer: Writer, array: Printed, type: Type, spec: CodeSpec): Text {
  const separator = separatorOf(array) ?? COMMA;
  const item = itemOf(array, type);
  const kinds = primitivesOf(type);
  // `join` prints nothing for `null`, and throws for a symbol.
  const canJoin = kinds && !kinds.has("nullish") && !kinds.has("symbol");
  if (canJoin && ["primitive", "number"].includes(printerOf(writer, item, spec).by))
    return computed(js`(${array.code}).join(${separator})`);
  const show = lambda([item.code], textCode(valueText(writer, item, spec)));
  return computed(js`$joinItems(${array.code}, ${show}${separator === COMMA ? NOTHING : js`, ${separator}`})`);
}

function tupleText(writer: Writer, tuple: Printed, members: readonly Member[], spec: CodeSpec): Text {
  const { code, span, depth } = tuple;
  const separator = separatorOf(tuple) ?? COMMA;
  if (members.some(({ optional, access }) => optional || access !== "element"))
    return computed(js`$display(${code}, ${Boolean(spec.alternate)}, ${separator})`);
  const items = members.map(({ name, type }) =>
    valueText(writer, { code: js`${code}[${Number(name)}]`, type: type(), span, depth, isReference: true }, spec),
  );
  return joined(items, separator);
}

function listText(writer: Writer, value: Printed, list: Type & { kind: "array" | "tuple" }, spec: CodeSpec): Text {
  const { type, span, field } = value;
  const write = (inner: Writer, each: Printed): Text =>
    list.kind === "array" ? arrayText(inner, each, list.item, spec) : tupleText(inner, each, list.members, spec);
  if (list.kind === "array" && (type.kind !== "named" || primitivesOf(list.item))) return write(writer, value);
  if (type.kind !== "named") return withName(value, (named) => write(writer, named));
  // A named list may hold itself, so it gets a function.
  const key = `display items ${Boolean(spec.alternate)} ${separatorOf(value) ?? COMMA}`;
  const routine = writer.routine(writer.types.shapeOf(type, span), key, ["value"], (inner) => {
    return js`return ${textCode(write(inner, { ...parameter(type, span), field }))};`;
  });
  return computed(js`${routine}(${value.code})`);
}

/** The `toString` that it has from Array would leave the fields out. */
function isListWithFields({ builtIn, members, class: info }: ObjectType): boolean {
  const hasOwnText = info?.methods.includes("toString") || members.some(({ name }) => name === "toString");
  return builtIn?.kind === "array" && members.length > 0 && !hasOwnText;
}

export function displayObjectText(writer: Writer, value: Printed, { alternate }: CodeSpec): Text {
  const type = unfold(value.type);
  if (type.kind === "array" || type.kind === "tuple") return listText(writer, value, type, { type: "", alternate });
  const printed = builtInOf(type)?.print?.(value.code);
  if (printed) return computed(printed);
  const flag = alternate ? js`, true` : NOTHING;
  if (type.kind === "instance" && descendsFromError(type))
    return withName(value, ({ code }) => computed(js`$ownText(${code}${flag}) ?? String(${code})`));
  if (type.kind === "instance" || type.kind === "function") return computed(js`$display(${value.code}${flag})`);
  return withName(value, (named) => {
    const debug = textCode(valueText(writer, { ...named, isSelf: false }, { type: "?" }));
    const mayHaveText = type.kind === "object" && !isListWithFields(type);
    return computed(mayHaveText ? js`$ownText(${named.code}${flag}) ?? ${debug}` : debug);
  });
}

/** With a precision, the value must be a reference. */
export function displayRunTimeText(value: Printed, spec: CodeSpec): Text {
  const { code } = value;
  const separator = separatorOf(value);
  const rest = separator !== undefined ? [Boolean(spec.alternate), separator] : spec.alternate ? [true] : [];
  const text = js`$display(${js.join([code, ...rest])})`;
  if (spec.precision === undefined) return computed(text);
  const cut = textCode(truncated([{ code, isString: false }], spec));
  return computed(js`typeof ${code} === "string" || typeof ${code} === "boolean" ? ${cut} : ${text}`);
}
