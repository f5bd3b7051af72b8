// The Debug text of a value whose type has no name: a collection, an object written in place, or a built-in.
import { builtInOf } from "../../built-ins";
import { js, NOTHING, type Code } from "../../code";
import { computed, cyclesOf, lambda, textCode, type Text, type Writer } from "../../emit/code";
import { itemOf, locatedText, numberText, shapeText, withName, type CodeSpec, type Printed } from "../../format";
import { isContainer, primitivesOf, unfold, withExtras, type Container } from "../../types";

/** The part of a spec that is for the numbers inside a value, as in `{:02x?}`. */
export function numberSpec({ type, alternate, plus, precision, zero, width }: CodeSpec): CodeSpec {
  return { type, alternate, plus, precision, zero: zero && Boolean(width), width: zero ? width : undefined };
}

export function hasNumberFlags({ type, plus, precision, zero, width }: CodeSpec): boolean {
  return type !== "?" || precision !== undefined || Boolean(plus || (zero && width));
}

/** The last argument of most helpers. */
export function prettyArgument({ alternate }: CodeSpec): Code {
  return alternate ? js`, true` : NOTHING;
}

export function runTimeCode(code: Code, spec: CodeSpec): Code {
  if (!hasNumberFlags(spec)) return js`$debug(${code}${prettyArgument(spec)})`;
  const number = textCode(numberText(js`number`, "either", numberSpec(spec)));
  return js`$debug(${code}, ${Boolean(spec.alternate)}, (number) => ${number})`;
}

/** The text of a field or item, which gets the flags for numbers only if it may be or hold one. */
export function partText(writer: Writer, part: Printed, spec: CodeSpec): Text {
  const kinds = primitivesOf(part.type);
  const mayHoldNumber = !kinds || kinds.has("number") || kinds.has("bigint");
  return locatedText(writer, part, mayHoldNumber ? numberSpec(spec) : { type: "?", alternate: spec.alternate });
}

/** A function that gives the text of an item. */
export function itemCallback(writer: Writer, item: Printed, spec: CodeSpec): Code {
  return lambda([item.code], textCode(partText(writer, item, spec)));
}

/** The texts that `show` gives for some items, on one line or one to a line. */
export function listed(items: Code | Code[], show: Code, { alternate }: CodeSpec): Text {
  return computed(js`${alternate ? js`$stackItems` : js`$joinItems`}(${items}, ${show})`);
}

export function containerText(writer: Writer, value: Printed, type: Container, spec: CodeSpec): Text {
  const item = itemOf(value, type.item);
  if (type.kind === "map") {
    const key = itemOf(value, type.key, "key");
    const entry = textCode([...partText(writer, key, spec), ": ", ...partText(writer, item, spec)]);
    return ["{", ...listed(value.code, js`([${key.code}, ${item.code}]) => ${entry}`, spec), "}"];
  }
  const show = itemCallback(writer, item, spec);
  if (type.kind === "record") {
    return primitivesOf(type.key)?.has("symbol")
      ? computed(js`$debugFields("", $restEntries(${value.code}, ${show})${prettyArgument(spec)})`)
      : computed(js`$debugEntries(${value.code}, ${show}${prettyArgument(spec)})`);
  }
  const items = listed(value.code, show, spec);
  return type.kind === "array" ? ["[", ...items, "]"] : ["{", ...items, "}"];
}

export function debugObjectText(writer: Writer, value: Printed, spec: CodeSpec): Text {
  const type = unfold(value.type);
  const object = type.kind === "object" ? type : (withExtras(type) ?? (type.kind === "tuple" && type));
  if (object) {
    const shape = writer.types.invocationFor(object, ["Debug"])?.shape ?? writer.types.shapeOf(object, value.span);
    return shapeText(writer, { shape }, value.code, numberSpec(spec));
  }
  if (!isContainer(type)) return computed(builtInOf(type)?.print?.(value.code) ?? runTimeCode(value.code, spec));
  if (!cyclesOf(writer, "Debug").mayContainItself(type)) return containerText(writer, value, type, spec);
  if (type.kind === "array") {
    const show = itemCallback(writer, itemOf(value, type.item), spec);
    return computed(js`$debugArray(${value.code}, ${show}${prettyArgument(spec)})`);
  }
  return withName(value, (named) =>
    computed(js`$guarded(${named.code}, () => ${textCode(containerText(writer, named, type, spec))})`),
  );
}
