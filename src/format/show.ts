import { js, NOTHING, raw, valueCode, type Code } from "../code";
import { builtInOf } from "../built-ins";
import { branchesOf } from "../emit/code/dispatch";
import { firstOf, innerName, isPlainReference, lambda } from "../emit/code/expressions";
import { partsOf } from "../emit/code/kinds";
import { computed, joined, textCode, type Text } from "../emit/code/text";
import type { Writer } from "../emit/code/writer";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { descendsFromError } from "../types/from-syntax/classes";
import { describe } from "../types/model/relate";
import { constraintOf, UNKNOWN, type Alternative, type Member, type ObjectType, type Type } from "../types/model/type";
import { primitivesOf, unfold } from "../types/model/unfold";
import { uncapitalize } from "../names";
import { debugText, runtimeDebug } from "./debug";
import { formatTargetOf, isAnnotated, shapeText } from "./members";
import { numberText, padded, type NumericKind } from "./numbers";
import { deriveOf, hasFlags, parameterised, type Flags, type Operand, type Template } from "./template";

export function lower(writer: Writer, template: Template): Text {
  const texts = writer.problems.each(template, (piece): Text => {
    if (typeof piece === "string") return [piece];
    return piece.formatOf && !piece.omitsAbsent ? lower(writer, piece.inner!) : show(writer, piece.operand, piece.spec);
  });
  return texts.flat();
}

/** The text of a value under a spec, specialised by the value's declared type. */
export function show(writer: Writer, operand: Operand, spec: Flags): Text {
  const text = valueText(writer, operand, spec);
  return text.map((piece) =>
    typeof piece === "string" ? piece : { ...piece, code: writer.located(operand.span, piece.code) },
  );
}

function valueText(writer: Writer, operand: Operand, spec: Flags): Text {
  const derive = deriveOf(spec);
  if (operand.isSelf && derive === "Pointer") return pointerText(operand, spec);
  const seen = writer.types.follow(operand.type, derive, operand.span);
  if (seen !== operand.type) return valueText(writer, { ...operand, type: seen }, spec);
  const target = formatTargetOf(writer, operand, derive);
  if (target) return shapeText(writer, target, operand.code, spec);
  const type = constraintOrSelf(operand.type);
  return type === operand.type ? textByKind(writer, operand, spec) : valueText(writer, { ...operand, type }, spec);
}

function pointerText({ code }: Operand, spec: Flags): Text {
  return padded(computed(js`$pointer(${code})`), spec);
}

/** The text of a value whose type has no format of its own. */
function textByKind(writer: Writer, operand: Operand, spec: Flags): Text {
  const { type, span } = operand;
  const inner = unfold(type);
  if (inner.kind === "with") return viaOwner(writer, writer.outer(inner.owner), operand, spec);
  const hasFormat = (part: Type): boolean => Boolean(formatTargetOf(writer, { type: part, span }, deriveOf(spec)));
  const parts = partsOf(type, hasFormat);
  const direct = !parts.some(hasFormat) && primitivesOf(type)?.size && primitiveText(operand, spec);
  if (direct) return direct;
  if (inner.kind === "union" && parts.length > 0)
    return (mayHoldItself(type, inner.alternatives, parts) ? sharedUnionText : unionText)(writer, operand, parts, spec);
  return (inner.kind === "unknown" || inner.kind === "union" ? unknownText : objectText)(writer, operand, spec);
}

/** Only a named union can, be it this one or one that is spread out in it. */
function mayHoldItself(type: Type, alternatives: readonly Alternative[], parts: readonly Type[]): boolean {
  const isSpread = (part: Type): boolean =>
    unfold(part).kind === "union" && !parts.includes(part) && !primitivesOf(part);
  return !primitivesOf(type) && (type.kind === "named" || alternatives.some((each) => isSpread(each.type)));
}

function objectText(writer: Writer, operand: Operand, spec: Flags): Text {
  switch (deriveOf(spec)) {
    case "Pointer":
      return pointerText(operand, spec);
    case "Debug":
      return padded(debugText(writer, operand, spec), spec.zero ? { type: "" } : spec);
    case "Display":
      return padded(displayText(writer, operand, spec), spec);
    default:
      return refuse(operand, spec);
  }
}

function constraintOrSelf(type: Type): Type {
  const bound = constraintOf(type);
  // A value of `T extends { id: number }` may be much more than its bound, so only a named or primitive bound is used.
  return bound && bound.kind !== "object" && bound.kind !== "unknown" ? bound : type;
}

function refuse({ type, span, field }: Operand, spec: Flags): never {
  const fix = `Use \`{}\` or \`{:?}\`, format a number, or derive ${deriveOf(spec)} for that type.`;
  const related = field ? [{ span: field.span, label: "the field" }] : [];
  fail(span, messages.wrongFormatType(`\`{:${spec.type}}\``, describe(type), fix), ...related);
}

function truncated(text: Text, { precision }: Flags): Text {
  return precision ? computed(js`$truncate(${textCode(text)}, ${precision})`) : text;
}

/** Undefined if the kinds of primitive that the type allows need telling apart. */
function primitiveText(operand: Operand, spec: Flags): Text | undefined {
  const { code } = operand;
  const kinds = primitivesOf(operand.type)!;
  const numeric = [...kinds].filter((kind) => kind === "number" || kind === "bigint");
  const isDebug = spec.type.endsWith("?");
  if (spec.type === "p") refuse(operand, spec);
  if (numeric.length === kinds.size && (numeric.length === 1 || !isDebug)) {
    return numberText(code, numeric.length === 1 ? (numeric[0] as NumericKind) : "either", spec, operand.field);
  }
  if (
    numeric.length > 0 &&
    (hasFlags(spec) || spec.type.length > (isDebug ? 1 : 0) || (isDebug && kinds.has("bigint")))
  )
    return undefined;
  if (spec.type !== "" && !isDebug) refuse(operand, spec);
  if (isDebug && kinds.has("string")) return kinds.size === 1 ? padded(computed(js`$quote(${code})`), spec) : undefined;
  const plain: Text = kinds.has("symbol") ? computed(js`String(${code})`) : [{ code, isString: false }];
  return padded(isDebug || (kinds.size === 1 && kinds.has("nullish")) ? plain : truncated(plain, spec), spec);
}

/** Gives an expression a name, where it must be evaluated once but is used more often. */
export function withName(code: Code, write: (name: Code) => Text): Text {
  if (isPlainReference(code)) return write(code);
  const name = innerName(code);
  return computed(js`((${name}) => ${textCode(write(name))})(${code})`);
}

function sharedUnionText(writer: Writer, operand: Operand, parts: Type[], spec: Flags): Text {
  const { type, span, field } = operand;
  const { spec: own, key, parameters, args } = parameterised(spec);
  const options = [field?.attributes.get("display")?.separator, field?.attributes.get("repr")?.integer?.bits];
  const name = `${memberNames(deriveOf(spec), spec.alternate)[0]} members ${key} ${JSON.stringify(options)}`;
  const routine = writer.routine(writer.types.shapeOf(type, span), name, ["value", ...parameters], (inner) => {
    return js`return ${textCode(unionText(inner, { ...operand, code: js`value` }, parts, own))};`;
  });
  return computed(js`${routine}(${js.join([operand.code, ...args])})`);
}

function unionText(writer: Writer, operand: Operand, parts: Type[], spec: Flags): Text {
  if (parts.length === 1) return valueText(writer, { ...operand, type: parts[0]! }, spec);
  const derive = deriveOf(spec);
  const isAbsent = (part: Type): boolean =>
    primitivesOf(part)?.has("nullish") === true && primitivesOf(part)!.size === 1;
  return withName(operand.code, (code) => {
    const branches = branchesOf(writer, code, parts);
    if (!branches) {
      if (parts.some((part) => isAnnotated(writer, part, derive)))
        fail(operand.span, messages.indistinctMembers(describe(operand.type), derive));
      return unknownText(writer, { ...operand, code, type: UNKNOWN }, spec);
    }
    const choices = branches.map(({ test, type }) => {
      const text = isAbsent(type)
        ? padded([{ code, isString: false }], spec)
        : valueText(writer, { ...operand, code, type, isSelf: false }, spec);
      return { test, result: textCode(text) };
    });
    return computed(firstOf(choices));
  });
}

function separatorOf({ field }: Operand): string {
  return field?.attributes.get("display")?.separator ?? ", ";
}

function itemText(writer: Writer, code: Code, type: Type, { span }: Operand, { alternate }: Flags): Text {
  return valueText(writer, { code, type, span }, { type: "", alternate });
}

function arrayText(writer: Writer, operand: Operand, itemType: Type, spec: Flags): Text {
  const { code } = operand;
  const separator = separatorOf(operand);
  const item = innerName(code);
  const text = itemText(writer, item, itemType, operand, spec);
  const [first, second] = text;
  const isItself = typeof first === "object" && first.code.equals(item) && second === undefined;
  if (isItself && primitivesOf(itemType)?.has("nullish") === false) return computed(js`(${code}).join(${separator})`);
  const rest = separator === ", " ? NOTHING : js`, ${separator}`;
  return computed(js`$joinItems(${code}, ${lambda([item], textCode(text))}${rest})`);
}

function tupleText(writer: Writer, operand: Operand, members: readonly Member[], spec: Flags): Text {
  const { code } = operand;
  const separator = separatorOf(operand);
  if (members.some(({ optional, access }) => optional || access !== "element"))
    return computed(js`$display(${code}, ${Boolean(spec.alternate)}, ${separator})`);
  const items = members.map(({ name, type }) => itemText(writer, js`${code}[${raw(name)}]`, type(), operand, spec));
  return joined(items, separator);
}

/** A named list may hold itself, so it gets a function. */
function listText(writer: Writer, operand: Operand, list: Type & { kind: "array" | "tuple" }, spec: Flags): Text {
  const { code, type, span } = operand;
  const write = (inner: Writer, value: Code): Text =>
    list.kind === "array"
      ? arrayText(inner, { ...operand, code: value }, list.item, spec)
      : tupleText(inner, { ...operand, code: value }, list.members, spec);
  if (list.kind === "array" && (type.kind !== "named" || primitivesOf(list.item))) return write(writer, code);
  if (type.kind !== "named") return withName(code, (value) => write(writer, value));
  const key = `display items ${Boolean(spec.alternate)} ${separatorOf(operand)}`;
  const shape = writer.types.shapeOf(type, span);
  const routine = writer.routine(shape, key, ["value"], (inner) => js`return ${textCode(write(inner, js`value`))};`);
  return computed(js`${routine}(${code})`);
}

/** The `toString` that it has from Array would leave the fields out. */
function isListWithFields({ builtIn, members, class: info }: ObjectType): boolean {
  const hasOwnText = info?.methods.includes("toString") || members.some(({ name }) => name === "toString");
  return builtIn?.kind === "array" && members.length > 0 && !hasOwnText;
}

/** What `{}` gives for an object whose type has no format: its items, its own text, or else its Debug form. */
function displayText(writer: Writer, operand: Operand, spec: Flags): Text {
  const { code } = operand;
  const type = unfold(operand.type);
  const alternate = spec.alternate ? js`, true` : NOTHING;
  if (type.kind === "array" || type.kind === "tuple") return listText(writer, operand, type, spec);
  const printed = builtInOf(type)?.print?.(code);
  if (printed) return computed(printed);
  if (type.kind === "instance" && descendsFromError(type))
    return withName(code, (value) => computed(js`$ownText(${value}${alternate}) ?? String(${value})`));
  if (type.kind === "instance" || type.kind === "function") return computed(js`$display(${code}${alternate})`);
  return withName(code, (value) => {
    const fallback = textCode(valueText(writer, { ...operand, code: value, isSelf: false }, { type: "?" }));
    return computed(
      type.kind === "object" && !isListWithFields(type) ? js`$ownText(${value}${alternate}) ?? ${fallback}` : fallback,
    );
  });
}

/** The name of a formatting derive's member on a companion, and on a class. */
export function memberNames(derive: string, alternate?: boolean): [string, string] {
  if (derive === "Display") return alternate ? ["displayAlt", "toAltString"] : ["display", "toString"];
  if (derive === "Debug") return alternate ? ["debugPretty", "toPrettyString"] : ["debug", "toDebugString"];
  return [uncapitalize(derive), `to${derive}`];
}

function viaOwner(writer: Writer, owner: Code, operand: Operand, spec: Flags): Text {
  const [name] = memberNames(deriveOf(spec), spec.alternate);
  return withName(operand.code, (code) => {
    const fallback = textCode(
      unknownText(writer, { ...operand, code }, { type: spec.type, alternate: spec.alternate }),
    );
    return padded(computed(js`${owner}.${raw(name)}?.(${code}) ?? ${fallback}`), spec);
  });
}

function runtimeDisplay(code: Code, { alternate, precision }: Flags, separator: string | undefined): Text {
  const rest = separator !== undefined ? [Boolean(alternate), valueCode(separator)] : alternate ? [true] : [];
  const text = js`$display(${js.join([code, ...rest])})`;
  if (!precision) return computed(text);
  const cut = textCode(truncated([{ code, isString: false }], { type: "", precision }));
  return computed(js`typeof ${code} === "string" || typeof ${code} === "boolean" ? ${cut} : ${text}`);
}

function unknownText(writer: Writer, operand: Operand, spec: Flags): Text {
  const derive = deriveOf(spec);
  const separator = operand.field?.attributes.get("display")?.separator;
  const other = (code: Code, flags: Flags): Text => {
    if (derive === "Pointer") return computed(js`$pointer(${code})`);
    if (derive === "Debug") return computed(runtimeDebug(code, flags));
    if (derive === "Display") return runtimeDisplay(code, flags, separator);
    return computed(js`$viaMethod(${code}, ${memberNames(derive)[1]})`);
  };
  const isPlain = (derive === "Display" || derive === "Debug") && !hasFlags({ ...spec, alternate: false });
  if (isPlain || derive === "Pointer") return padded(other(operand.code, spec), spec);
  const { spec: own, key, parameters, args } = parameterised(spec);
  const bits = operand.field?.attributes.get("repr")?.integer?.bits;
  const verb = `${memberNames(derive)[0]}${spec.precision ? "Rounded" : spec.width ? "Padded" : ""}`;
  const routine = writer.routine(undefined, `${verb} ${key} ${bits} ${separator}`, ["value", ...parameters], () => {
    const text = padded(other(js`value`, own), derive === "Debug" && own.zero ? { type: "" } : own);
    return js`return $isNumeric(value) ? ${textCode(numberText(js`value`, "either", own, operand.field))} : ${textCode(text)};`;
  });
  return computed(js`${routine}(${js.join([operand.code, ...args])})`);
}
