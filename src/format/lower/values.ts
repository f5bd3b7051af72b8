// The text of one value under a spec, specialised by the printer that its type calls for.
import { js, propertyOf, type Code } from "../../code";
import { computed, firstOf, textCode, type Text, type Writer } from "../../emit/code";
import { primitivesOf, UNKNOWN, type Type } from "../../types";
import { planUnion, printerOf } from "../bind/printers";
import { formatterOf, memberNamesOf } from "../formatter";
import { hasFlags, isNotation, specKey } from "../template";
import { shapeText } from "./members";
import { numberText, padded, truncated } from "./numbers";
import { parameter, parameterised, withName, type CodeSpec, type Printed } from "./printed";

/** As `valueText`, in code that source maps lead to the value's span. */
export function locatedText(writer: Writer, value: Printed, spec: CodeSpec): Text {
  return valueText(writer, value, spec).map((piece) =>
    typeof piece === "string" ? piece : { code: writer.located(value.span, piece.code), isString: piece.isString },
  );
}

export function valueText(writer: Writer, declared: Printed, spec: CodeSpec): Text {
  const printer = printerOf(writer, declared, spec);
  const value = printer.type === declared.type ? declared : { ...declared, type: printer.type };
  switch (printer.by) {
    case "format":
      return shapeText(writer, printer.target, value.code, spec);
    case "owner":
      return ownerText(writer, writer.names.expression(printer.owner), value, spec);
    case "number":
      return numberText(value.code, printer.kind, spec, value.field);
    case "primitive":
      return padded(primitiveText(value, spec), spec);
    case "quoting":
      return padded(computed(js`$quote(${value.code})`), spec);
    case "members":
      return (printer.mayBeRecursive ? sharedUnionText : unionText)(writer, value, printer.parts, spec);
    case "object":
      return paddedObject(formatterOf(writer, spec).objectText!(writer, value, spec), spec);
    case "runTime":
      return runTimeText(writer, value, spec);
  }
}

/** Under `{:08?}`, the width is for each number inside an object, and not for the whole. */
function paddedObject(text: Text, spec: CodeSpec): Text {
  return spec.zero && spec.type.endsWith("?") ? text : padded(text, spec);
}

function isAbsent(type: Type): boolean {
  const kinds = primitivesOf(type);
  return kinds?.size === 1 && kinds.has("nullish");
}

function primitiveText({ code, type }: Printed, spec: CodeSpec): Text {
  const text = primitivesOf(type)!.has("symbol") ? computed(js`String(${code})`) : [{ code, isString: false }];
  return spec.type !== "" || isAbsent(type) ? text : truncated(text, spec);
}

/** The member of `@with(Owner)` that does the formatter's work, if it has one. */
function ownerText(writer: Writer, owner: Code, value: Printed, spec: CodeSpec): Text {
  const member = propertyOf(owner, memberNamesOf(formatterOf(writer, spec), spec.alternate).name);
  return withName(value, (named) => {
    const fallback = runTimeText(writer, named, { type: spec.type, alternate: spec.alternate });
    return padded(computed(js`${member}?.(${named.code}) ?? ${textCode(fallback)}`), spec);
  });
}

function unionText(writer: Writer, value: Printed, parts: Type[], spec: CodeSpec): Text {
  if (parts.length === 1) return valueText(writer, { ...value, type: parts[0]! }, spec);
  const branches = planUnion(writer, value, parts, formatterOf(writer, spec).name);
  if (!branches) return runTimeText(writer, { ...value, type: UNKNOWN }, spec);
  return withName(value, (named) => {
    const choices = branches.map(({ test, choice: type }) => {
      const text = isAbsent(type)
        ? padded([{ code: named.code, isString: false }], spec)
        : valueText(writer, { ...named, type, isSelf: false }, spec);
      return { test: test(writer, named.code), result: textCode(text) };
    });
    return computed(firstOf(choices));
  });
}

/** Equal for two values that a shared function may print alike. */
function routineKey(writer: Writer, { field }: Printed, spec: CodeSpec): string {
  const separator = field?.attributes.get(formatterOf(writer, spec).attribute)?.separator;
  return JSON.stringify([specKey(spec), separator, field?.attributes.get("repr")?.integer?.bits]);
}

function sharedUnionText(writer: Writer, value: Printed, parts: Type[], outer: CodeSpec): Text {
  const { type, span, field } = value;
  const { spec, parameters, args } = parameterised(value.code, outer);
  const { name } = memberNamesOf(formatterOf(writer, spec), spec.alternate);
  const key = `${name} members ${routineKey(writer, value, spec)}`;
  const routine = writer.routine(writer.types.shapeOf(type, span), key, parameters, (inner) => {
    return js`return ${textCode(unionText(inner, { ...parameter(type, span), field }, parts, spec))};`;
  });
  return computed(js`${routine}(${args})`);
}

/** Flags mean one thing for a number and another for any other value, so a spec with flags needs a test. */
function runTimeText(writer: Writer, value: Printed, outer: CodeSpec): Text {
  const formatter = formatterOf(writer, outer);
  const needsTest = outer.type !== "p" && (isNotation(outer) || hasFlags({ ...outer, alternate: false }));
  if (!needsTest) return padded(formatter.runTimeText(value, outer), outer);
  const { spec, parameters, args } = parameterised(value.code, outer);
  const verb = formatter.member.name + (spec.precision !== undefined ? "Rounded" : spec.width ? "Padded" : "");
  const routine = writer.routine(undefined, `${verb} ${routineKey(writer, value, spec)}`, parameters, () => {
    const number = numberText(js`value`, "either", spec, value.field);
    const other = paddedObject(formatter.runTimeText({ ...value, code: js`value` }, spec), spec);
    return js`return $isNumeric(value) ? ${textCode(number)} : ${textCode(other)};`;
  });
  return computed(js`${routine}(${args})`);
}
