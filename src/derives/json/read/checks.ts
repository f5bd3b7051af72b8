import { literalCode } from "../../../emit/code/access";
import { allOf, anyOf, stringCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { unique } from "../../../collections";
import { listed } from "../../../diagnostics/suggest";
import { describe } from "../../../types/model/relate";
import type { Literal } from "../../../types/model/type";
import { isVerbatim, jsonKindsOf, peersOf, type JsonKind } from "../plan/graph";
import { boundsOf, jsonLiteral, type NumberWire, type Wire } from "../plan/wire";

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
  if (kind === "null") return "data == null";
  if (kind === "array") return "Array.isArray(data)";
  return kind === "object" ? "$isJsonObject(data)" : `typeof data === "${kind}"`;
}

export function wantedNames(names: readonly Literal[]): string {
  const texts = names.map((name) => (name.member?.computed ? describe(name) : JSON.stringify(jsonLiteral(name).value)));
  return texts.length === 0 ? "no value" : (texts.length > 1 ? "one of " : "") + listed(texts, String);
}

function wantedNumber({ kind, repr, overflow }: NumberWire): string {
  if (!repr) return kind === "bigint" ? "an integer in a string" : overflow ? "a number in range" : "a finite number";
  const [least, beyond] = boundsOf(repr);
  return `an integer from ${least} to ${beyond - 1n}`;
}

/** What a wire accepts, as a message says it. */
export function wantedOf(wire: Wire): string {
  switch (wire.kind) {
    case "number":
    case "bigint":
      return wantedNumber(wire);
    case "string":
      return wire.pattern ? `a string of the form ${wire.pattern.text}` : "a string";
    case "literal":
      return wantedNames([wire.literal]);
    case "builtIn":
      return wire.form.expected;
    case "text":
      return `a string that spells ${wire.title ?? "the value"}`;
    case "choice":
      return unique(peersOf(wire).map(wantedOf)).slice(0, 12).join(" or ") || "no value";
    case "tagged":
      if (wire.tagging === "own" && wire.cases.every(({ content }) => content.kind === "unit"))
        return wantedNames(wire.cases.map(({ names }) => names[0]));
      break;
    case "object": {
      const required = wire.slots.filter(({ missing, flatten }) => !missing && !flatten).map(({ keys }) => keys[0]);
      if (!wire.title && required.length > 0) return `an object with ${listed(required, stringCode)}`;
    }
  }
  const kinds = jsonKindsOf(wire).map((kind) => KIND_NAMES[kind]);
  return `${kinds.join(" or ") || "no value"}${wire.title ? ` (${wire.title})` : ""}`;
}

/** Holds for a number or bigint that its `@repr` or its typed array has room for. */
export function rangeTest({ kind, repr, overflow }: NumberWire, code: Code): Code {
  if (!repr) return overflow ? `Math.abs(${code}) < ${overflow}` : "true";
  if (kind === "bigint") return `BigInt.${repr.signed ? "asIntN" : "asUintN"}(${repr.bits}, ${code}) === ${code}`;
  const [least, beyond] = boundsOf(repr);
  return `Number.isInteger(${code}) && ${code} >= ${least} && ${code} < ${beyond}`;
}

function literalTest(writer: Writer, literal: Literal, data: Code): Code | undefined {
  return jsonLiteral(literal) === literal ? `${data} === ${literalCode(writer, literal)}` : undefined;
}

function eitherOf(tests: readonly (Code | undefined)[]): Code | undefined {
  return tests.length <= MOST_INLINED && tests.every((test) => test !== undefined) ? anyOf(tests) : undefined;
}

/** The whole test of a wire whose data is its value, if it is one and the test is short. */
export function checkOf(writer: Writer, wire: Wire, data: Code): Code | undefined {
  switch (wire.kind) {
    case "string": {
      const pattern = wire.pattern && `${new RegExp(`^(?:${wire.pattern.source})$`)}.test(${data})`;
      return allOf([`typeof ${data} === "string"`, pattern ?? "true"]);
    }
    case "boolean":
      return `typeof ${data} === "boolean"`;
    case "number":
      return allOf([wire.repr ? "true" : `Number.isFinite(${data})`, rangeTest(wire, data)]);
    case "literal":
      return literalTest(writer, wire.literal, data);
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

/** The opposite of a test, as a person would write it. */
export function negated(test: Code): Code {
  const [, left, right] = /^((?:typeof )?[\w.]+) === ("\w*"|[\w.]+)$/.exec(test) ?? [];
  return left ? `${left} !== ${right}` : `!(${test})`;
}

/** The helper that reads one of the commonest wires, which is shorter to call than its test is to repeat. */
export function scalarReader(wire: Wire): Code | undefined {
  if (wire.kind === "string") return wire.pattern ? undefined : "$readString";
  if (wire.kind === "number") return (wire.repr ?? wire.overflow) ? undefined : "$readNumber";
  return wire.kind === "boolean" ? "$readBoolean" : undefined;
}
