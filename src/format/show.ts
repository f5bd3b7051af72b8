import { branchesOf } from "../code/dispatch";
import { firstOf, innerName, lambda, stringCode, type Code } from "../code/expressions";
import { partsOf } from "../code/kinds";
import { computed, joined, textCode, type Text } from "../code/text";
import type { Writer } from "../code/writer";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { descendsFromError } from "../model/classes";
import { describe } from "../model/relate";
import { constraintOf, UNKNOWN, type Type } from "../model/type";
import { primitivesOf, unfold } from "../model/unfold";
import { uncapitalize } from "../names";
import { debugText, runtimeDebug } from "./debug";
import { followed, isAnnotated, shapeText } from "./members";
import { numberText, padded, type NumericKind } from "./numbers";
import { deriveOf, hasFlags, parameterised, type Flags, type Operand, type Template } from "./template";

export function lower(writer: Writer, template: Template): Text {
  return writer.problems
    .each(template, (piece) => (typeof piece === "string" ? [piece] : show(writer, piece.operand, piece.spec)))
    .flat();
}

/** The text of a value under a spec, specialised by the value's declared type. */
export function show(writer: Writer, operand: Operand, spec: Flags): Text {
  const text = unlocated(writer, operand, spec);
  return text.map((piece) =>
    typeof piece === "string" ? piece : { ...piece, code: writer.located(operand.span, piece.code) },
  );
}

function unlocated(writer: Writer, operand: Operand, spec: Flags): Text {
  const derive = deriveOf(spec);
  const { code } = operand;
  const isOwnAddress = operand.isSelf && derive === "Pointer";
  if (isOwnAddress) return padded(computed(`$pointer(${code})`), spec);
  const seen = writer.follow(operand.type, derive, operand.span);
  if (seen !== operand.type) return unlocated(writer, { ...operand, type: seen }, spec);
  const target = followed(writer, operand, derive);
  if (target) return shapeText(writer, target, code, spec);
  const type = constrained(operand.type);
  if (type !== operand.type) return unlocated(writer, { ...operand, type }, spec);
  const isFollowed = (part: Type): boolean => Boolean(followed(writer, { type: part, span: operand.span }, derive));
  const parts = partsOf(type, isFollowed);
  const inner = unfold(type);
  if (inner.kind === "with") return viaOwner(writer, writer.outer(inner.owner), operand, spec);
  if (!parts.some(isFollowed) && primitivesOf(type)?.size) {
    const text = primitiveText(operand, spec);
    if (text) return text;
  }
  if (inner.kind === "union" && parts.length > 0) {
    const isSpread = (part: Type): boolean =>
      unfold(part).kind === "union" && !parts.includes(part) && !primitivesOf(part);
    const mayHoldItself =
      !primitivesOf(type) && (type.kind === "named" || inner.alternatives.some((each) => isSpread(each.type)));
    return (mayHoldItself ? sharedUnionText : unionText)(writer, operand, parts, spec);
  }
  if (inner.kind === "unknown" || inner.kind === "union") return unknownText(writer, operand, spec);
  if (derive === "Pointer") return padded(computed(`$pointer(${code})`), spec);
  if (derive === "Debug") return padded(debugText(writer, operand, spec), spec.zero ? { type: "" } : spec);
  if (derive === "Display") return padded(objectText(writer, operand, spec), spec);
  return refuse(operand, spec);
}

function constrained(type: Type): Type {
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
  return precision ? computed(`$truncate(${textCode(text)}, ${precision})`) : text;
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
  if (isDebug && kinds.has("string")) return kinds.size === 1 ? padded(computed(`$quote(${code})`), spec) : undefined;
  const plain: Text = kinds.has("symbol") ? computed(`String(${code})`) : [{ code, isString: false }];
  return padded(isDebug || (kinds.size === 1 && kinds.has("nullish")) ? plain : truncated(plain, spec), spec);
}

/** Gives an expression a name, where it must be evaluated once but is used more often. */
export function named(code: Code, write: (name: Code) => Text): Text {
  if (/^(value|item\d*|key\d*|arg\d+)(\.#?[\w$]+|\[\d+\])*$/.test(code)) return write(code);
  const name = innerName(code);
  return computed(`((${name}) => ${textCode(write(name))})(${code})`);
}

function sharedUnionText(writer: Writer, operand: Operand, parts: Type[], spec: Flags): Text {
  const { type, span, field } = operand;
  const { spec: own, key, parameters, args } = parameterised(spec);
  const options = [field?.notes.get("display")?.separator, field?.notes.get("repr")?.integer?.bits];
  const name = `${memberNames(deriveOf(spec))[0]} members ${key} ${JSON.stringify(options)}`;
  const routine = writer.routine(writer.model.subjects.shapeOf(type, span), name, ["value", ...parameters], (inner) => {
    return `return ${textCode(unionText(inner, { ...operand, code: "value" }, parts, own))};`;
  });
  return computed(`${routine}(${[operand.code, ...args].join(", ")})`);
}

function unionText(writer: Writer, operand: Operand, parts: Type[], spec: Flags): Text {
  if (parts.length === 1) return unlocated(writer, { ...operand, type: parts[0]! }, spec);
  const derive = deriveOf(spec);
  const isAbsent = (part: Type): boolean =>
    primitivesOf(part)?.has("nullish") === true && primitivesOf(part)!.size === 1;
  return named(operand.code, (code) => {
    const branches = branchesOf(writer, code, parts);
    if (!branches) {
      if (parts.some((part) => isAnnotated(writer, part, derive)))
        fail(operand.span, messages.indistinctMembers(describe(operand.type), derive));
      return unknownText(writer, { ...operand, code, type: UNKNOWN }, spec);
    }
    const choices = branches.map(({ test, type }) => {
      const text = isAbsent(type)
        ? padded([{ code, isString: false }], spec)
        : unlocated(writer, { ...operand, code, type, isSelf: false }, spec);
      return { test, result: textCode(text) };
    });
    return computed(firstOf(choices));
  });
}

function objectText(writer: Writer, operand: Operand, spec: Flags): Text {
  const { code, field } = operand;
  const type = unfold(operand.type);
  const separator = field?.notes.get("display")?.separator ?? ", ";
  const itemSpec: Flags = { type: "", alternate: spec.alternate };
  const part = (itemCode: Code, itemType: Type): Text =>
    unlocated(writer, { code: itemCode, type: itemType, span: operand.span }, itemSpec);
  const isRecursive = operand.type.kind === "named" && type.kind === "array" && !primitivesOf(type.item);
  if (type.kind === "array" && !isRecursive) {
    const kinds = primitivesOf(type.item);
    const item = innerName(code);
    const text = part(item, type.item);
    const isPlain =
      kinds && !kinds.has("nullish") && text.length === 1 && typeof text[0] === "object" && text[0].code === item;
    if (isPlain) return computed(`(${code}).join(${stringCode(separator)})`);
    return computed(
      `$joinItems(${code}, ${lambda([item], textCode(text))}${separator === ", " ? "" : `, ${stringCode(separator)}`})`,
    );
  }
  if (type.kind === "array" || type.kind === "tuple") {
    const isFixed =
      type.kind === "tuple" && type.members.every(({ optional, access }) => !optional && access === "element");
    const write = (inner: Writer, value: Code): Text => {
      if (type.kind === "array") return objectText(inner, { ...operand, code: value, type }, spec);
      if (!isFixed) return computed(`$display(${value}, ${Boolean(spec.alternate)}, ${stringCode(separator)})`);
      return joined(
        type.members.map((member) =>
          unlocated(inner, { code: `${value}[${member.name}]`, type: member.type(), span: operand.span }, itemSpec),
        ),
        separator,
      );
    };
    if (operand.type.kind !== "named") return named(code, (value) => write(writer, value));
    const key = `display items ${Boolean(spec.alternate)} ${separator}`;
    const shape = writer.model.subjects.shapeOf(operand.type, operand.span);
    return computed(
      `${writer.routine(shape, key, ["value"], (inner) => `return ${textCode(write(inner, "value"))};`)}(${code})`,
    );
  }
  const isDate = type.kind === "instance" && type.name === "Date";
  if (isDate) return computed(`$dateText(${code})`);
  const alternate = spec.alternate ? ", true" : "";
  if (type.kind === "instance" && descendsFromError(type))
    return named(code, (value) => computed(`$ownText(${value}${alternate}) ?? String(${value})`));
  if (type.kind === "instance" || type.kind === "function") return computed(`$display(${code}${alternate})`);
  return named(code, (value) => {
    const fallback = textCode(unlocated(writer, { ...operand, code: value, isSelf: false }, { type: "?" }));
    return computed(type.kind === "object" ? `$ownText(${value}${alternate}) ?? ${fallback}` : fallback);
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
  return named(operand.code, (code) => {
    const fallback = textCode(
      unknownText(writer, { ...operand, code }, { type: spec.type, alternate: spec.alternate }),
    );
    return padded(computed(`${owner}.${name}?.(${code}) ?? ${fallback}`), spec);
  });
}

function unknownText(writer: Writer, operand: Operand, spec: Flags): Text {
  const derive = deriveOf(spec);
  const separator = operand.field?.notes.get("display")?.separator;
  const other = (code: Code, flags: Flags): Text => {
    if (derive === "Pointer") return computed(`$pointer(${code})`);
    if (derive === "Debug") return computed(runtimeDebug(code, flags));
    if (derive !== "Display") return computed(`$viaMethod(${code}, "${memberNames(derive)[1]}")`);
    const rest =
      separator !== undefined
        ? `, ${Boolean(flags.alternate)}, ${stringCode(separator)}`
        : flags.alternate
          ? ", true"
          : "";
    const text = computed(`$display(${code}${rest})`);
    if (!flags.precision) return text;
    return computed(
      `typeof ${code} === "string" || typeof ${code} === "boolean" ? ${textCode(truncated([{ code, isString: false }], flags))} : ${textCode(text)}`,
    );
  };
  const isPlain = (derive === "Display" || derive === "Debug") && !hasFlags({ ...spec, alternate: false });
  if (isPlain || derive === "Pointer") return padded(other(operand.code, spec), spec);
  const { spec: own, key, parameters, args } = parameterised(spec);
  const bits = operand.field?.notes.get("repr")?.integer?.bits;
  const routine = writer.routine(undefined, `format ${key} ${bits} ${separator}`, ["value", ...parameters], () => {
    const text = padded(other("value", own), derive === "Debug" && own.zero ? { type: "" } : own);
    return `return $isNumeric(value) ? ${textCode(numberText("value", "either", own, operand.field))} : ${textCode(text)};`;
  });
  return computed(`${routine}(${[operand.code, ...args].join(", ")})`);
}
