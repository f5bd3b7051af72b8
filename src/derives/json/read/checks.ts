import { js, raw, TRUE, valueCode, type Code } from "../../../code";
import { literalCode } from "../../../emit/code/access";
import { allOf, anyOf } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { unique } from "../../../collections";
import { listed } from "../../../diagnostics/suggest";
import { describe } from "../../../types/model/relate";
import type { Literal, TextPattern } from "../../../types/model/type";
import { isVerbatim, jsonKindsOf, peersOf, type JsonKind } from "../plan/graph";
import { jsonLiteral, readableRange, type NumberWire, type Wire } from "../plan/wire";
import { guardTest } from "./guards";
import { GIVEN, mismatchCode, type Input } from "./steps";

/** More literals than this are worth a function of their own. */
const MOST_INLINED = 6;

const KIND_NAMES: Record<JsonKind, string> = {
  null: "null",
  boolean: "a boolean",
  number: "a number",
  string: "a string",
  array: "an array",
  object: "an object",
};

export function kindTest(kind: JsonKind): Code {
  if (kind === "null") return js`data == null`;
  if (kind === "array") return js`Array.isArray(data)`;
  return kind === "object" ? js`$isJsonObject(data)` : js`typeof data === ${kind}`;
}

export function wantedNames(names: readonly Literal[]): string {
  const texts = names.map((name) => (name.member?.computed ? describe(name) : valueCode(jsonLiteral(name).value).text));
  return texts.length === 0 ? "no value" : (texts.length > 1 ? "one of " : "") + listed(texts, String);
}

function wantedNumber({ kind, repr, overflow }: NumberWire): string {
  if (!repr) return kind === "bigint" ? "an integer in a string" : overflow ? "a number in range" : "a finite number";
  const [least, most] = readableRange(kind, repr);
  return `an integer from ${least} to ${most}`;
}

/** What a wire accepts, as a message says it. */
function expectedOf(wire: Wire): string {
  if (wire.expecting) return wire.expecting;
  switch (wire.kind) {
    case "number":
    case "bigint":
      return wantedNumber(wire);
    case "string":
      return wire.pattern ? `a string of the form ${wire.pattern.text}` : "a string";
    case "literal":
      return wantedNames([wire.literal]);
    case "guard":
      return wire.wanted;
    case "checked":
    case "adapted":
      return expectedOf(wire.wire);
    case "builtIn":
      return wire.form.expected;
    case "text":
      return `a string that spells ${wire.title ?? "the value"}`;
    case "choice":
      return wantedAmong(peersOf(wire));
    case "tagged":
      if (wire.tagging === "own" && wire.cases.every(({ content }) => content.kind === "unit"))
        return wantedNames(wire.cases.map(({ names }) => names[0]));
      break;
    case "object": {
      const required = wire.slots.filter(({ missing, flatten }) => !missing && !flatten).map(({ keys }) => keys[0]);
      if (!wire.title && required.length > 0) return `an object with ${listed(required, (key) => valueCode(key).text)}`;
    }
  }
  const kinds = jsonKindsOf(wire).map((kind) => KIND_NAMES[kind]);
  return `${kinds.join(" or ") || "no value"}${wire.title ? ` (${wire.title})` : ""}`;
}

/** What the members of a union accept. Many are summed up by their kinds. */
export function wantedAmong(members: readonly Wire[]): string {
  const each = unique(members.map(expectedOf));
  const kinds = (): string[] => unique(members.flatMap(jsonKindsOf)).map((kind) => KIND_NAMES[kind]);
  const isCompound = (member: Wire): boolean =>
    jsonKindsOf(member).every((kind) => kind === "object" || kind === "array");
  return (each.length > 4 && members.every(isCompound) ? kinds() : each.slice(0, 12)).join(" or ") || "no value";
}

/** Holds for a number or bigint that its `@repr` or its typed array has room for. */
export function rangeTest({ kind, repr, overflow }: NumberWire, code: Code): Code {
  if (!repr) return overflow ? js`Math.abs(${code}) < ${overflow}` : TRUE;
  if (kind === "bigint") return js`BigInt.${repr.signed ? js`asIntN` : js`asUintN`}(${repr.bits}, ${code}) === ${code}`;
  const [least, most] = readableRange(kind, repr);
  return js`Number.isInteger(${code}) && ${code} >= ${raw(String(least))} && ${code} <= ${raw(String(most))}`;
}

export function matchCode({ source }: TextPattern, text: Code): Code {
  return js`${valueCode(new RegExp(`^(?:${source})$`))}.test(${text})`;
}

function literalTest(writer: Writer, literal: Literal, data: Code): Code | undefined {
  return jsonLiteral(literal) === literal ? js`${data} === ${literalCode(writer, literal)}` : undefined;
}

function eitherOf(tests: readonly (Code | undefined)[]): Code | undefined {
  return tests.length <= MOST_INLINED && tests.every((test) => test !== undefined) ? anyOf(tests) : undefined;
}

/** The whole test of a wire whose data is its value, if it is one and the test is short. */
export function checkOf(writer: Writer, wire: Wire, data: Code): Code | undefined {
  switch (wire.kind) {
    case "string": {
      const pattern = wire.pattern && matchCode(wire.pattern, data);
      return allOf([js`typeof ${data} === "string"`, pattern ?? TRUE]);
    }
    case "boolean":
      return js`typeof ${data} === "boolean"`;
    case "number":
      return allOf([wire.repr ? TRUE : js`Number.isFinite(${data})`, rangeTest(wire, data)]);
    case "literal":
      return literalTest(writer, wire.literal, data);
    case "guard":
      return guardTest(writer, wire.test, data);
    case "choice":
      return eitherOf(peersOf(wire).map((member) => checkOf(writer, member, data)));
    case "tagged": {
      const isPlain = isVerbatim(wire) && !wire.other && wire.cases.every(({ names }) => names.length === 1);
      return isPlain ? eitherOf(wire.cases.map(({ names }) => literalTest(writer, names[0], data))) : undefined;
    }
    default:
      return undefined;
  }
}

/** The commonest wires, whose issues have helpers of their own. */
function plainScalarOf(wire: Wire): "String" | "Number" | "Boolean" | undefined {
  if (wire.kind === "string") return wire.pattern ? undefined : "String";
  if (wire.kind === "number") return (wire.repr ?? wire.overflow) ? undefined : "Number";
  return wire.kind === "boolean" ? "Boolean" : undefined;
}

/** The opposite of `checkOf`. */
export function faultOf(writer: Writer, wire: Wire, data: Code): Code | undefined {
  if (wire.kind !== "number" && plainScalarOf(wire)) return js`typeof ${data} !== ${wire.kind}`;
  const check = checkOf(writer, wire, data);
  return check && js`!(${check})`;
}

/** Adds the issue that the data is not what a wire accepts. */
export function refusalCode(wire: Wire, input: Input = GIVEN): Code {
  const scalar = !wire.expecting && plainScalarOf(wire);
  return scalar
    ? js`$expected${raw(scalar)}(${input.data}, issues, ${input.key})`
    : mismatchCode(expectedOf(wire), input);
}
