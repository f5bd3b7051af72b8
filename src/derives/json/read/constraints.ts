import { js, NOTHING, raw, valueCode, type Code } from "../../../code";
import { SUBJECTS, type Constraint, type Format, type Operand, type ValueKind } from "../../../constraints/constraint";
import { allOf, anyOf } from "../../../emit/code/expressions";
import { textCode } from "../../../emit/code/text";
import type { Writer } from "../../../emit/code/writer";
import { hasConstraints, reachedFrom } from "../plan/graph";
import type { CheckedWire, Wire } from "../plan/wire";
import { lines } from "../routines";
import { readBody, readCode } from ".";
import { faultOf, refusalCode } from "./checks";
import { GIVEN } from "./steps";

type Limited = Extract<Constraint, { limit: unknown }>;

const FORMATS: Record<Format, [test: Code, wanted: string]> = {
  email: [js`$isEmailText`, "an e-mail address"],
  uri: [js`$isUriText`, "a URL"],
  uuid: [js`$isUuidText`, "a UUID"],
  date: [js`$isDateText`, "a date, such as 2026-01-31"],
  time: [js`$isTimeText`, "a time with an offset, such as 09:30:00Z"],
  "date-time": [js`$isDateTimeText`, "a date and time, such as 2026-01-31T09:30:00Z"],
  duration: [js`$isDurationText`, "a duration, such as P1DT2H"],
  ipv4: [js`$isIpv4Text`, "an IPv4 address"],
  ipv6: [js`$isIpv6Text`, "an IPv6 address"],
};

const LIMITS: Record<Limited["tag"], { wanted: string; operator?: string; unit?: string }> = {
  minimum: { wanted: "at least", operator: ">=" },
  maximum: { wanted: "at most", operator: "<=" },
  exclusiveMinimum: { wanted: "more than", operator: ">" },
  exclusiveMaximum: { wanted: "less than", operator: "<" },
  multipleOf: { wanted: "a multiple of" },
  minLength: { wanted: "at least", unit: "character" },
  maxLength: { wanted: "at most", unit: "character" },
  minItems: { wanted: "at least", operator: ">=", unit: "item" },
  maxItems: { wanted: "at most", operator: "<=", unit: "item" },
};

function operandCode(writer: Writer, { value, expression }: Operand<unknown>): Code {
  return expression ? writer.outer(expression) : valueCode(value);
}

function kindTest(kind: ValueKind, value: Code): Code {
  if (kind === "array") return js`Array.isArray(${value})`;
  return kind === "set" ? js`$classTag(${value}) === "Set"` : js`typeof ${value} === ${kind}`;
}

/** Holds for a value that a constraint is not about, if the type has such values. */
function exemption({ tag }: Constraint, kinds: ReadonlySet<ValueKind>, value: Code): Code | undefined {
  const others = [...kinds].filter((kind) => !SUBJECTS[tag].includes(kind));
  if (others.length === 0) return undefined;
  if (others.every((kind) => kind === "absent")) return js`${value} == null`;
  return js`!(${anyOf(SUBJECTS[tag].filter((kind) => kinds.has(kind)).map((kind) => kindTest(kind, value)))})`;
}

function isTooLong(writer: Writer, { value: most, expression }: Limited["limit"], text: Code): Code {
  return js`$hasCodePoints(${text}, ${expression ? js`${writer.outer(expression)} + 1` : Number(most) + 1})`;
}

function limitTest(writer: Writer, { tag, limit }: Limited, kinds: ReadonlySet<ValueKind>, value: Code): Code {
  const code = operandCode(writer, limit);
  switch (tag) {
    case "multipleOf":
      return Number.isInteger(limit.value) && !kinds.has("bigint")
        ? js`${value} % ${code} === 0`
        : js`$isMultiple(${value}, ${code})`;
    case "minLength":
      return limit.value === 1 ? js`${value} !== ""` : js`$hasCodePoints(${value}, ${code})`;
    case "maxLength":
      return js`!${isTooLong(writer, limit, value)}`;
    case "minItems":
    case "maxItems": {
      const count = !kinds.has("set")
        ? js`${value}.length`
        : kinds.has("array")
          ? js`(${value}.length ?? ${value}.size)`
          : js`${value}.size`;
      return js`${count} ${raw(LIMITS[tag].operator!)} ${code}`;
    }
    default:
      return js`${value} ${raw(LIMITS[tag].operator!)} ${code}`;
  }
}

/** `search` does not go on from where a global or sticky pattern last matched, as `test` does. */
function patternTest(writer: Writer, pattern: Operand<RegExp>, value: Code): Code {
  if (pattern.expression) return js`${value}.search(${writer.outer(pattern.expression)}) >= 0`;
  const literal = valueCode(pattern.value);
  const name = writer.constant(undefined, literal.text, "textPattern", () => literal);
  return pattern.value.global || pattern.value.sticky ? js`${value}.search(${name}) >= 0` : js`${name}.test(${value})`;
}

/** Holds for a value of the constraint's subject that meets it. */
function testOf(writer: Writer, constraint: Constraint, kinds: ReadonlySet<ValueKind>, value: Code): Code {
  switch (constraint.tag) {
    case "integer":
      return kinds.has("bigint")
        ? js`typeof ${value} === "bigint" || Number.isInteger(${value})`
        : js`Number.isInteger(${value})`;
    case "uniqueItems":
      return js`$hasUniqueItems(${value})`;
    case "pattern":
      return patternTest(writer, constraint.pattern, value);
    case "format":
      return js`${FORMATS[constraint.format][0]}(${value})`;
    case "validate":
      return js`!$objection((given) => ${writer.outer(constraint.test)}(given), ${value})`;
    default:
      return limitTest(writer, constraint, kinds, value);
  }
}

function metCode(writer: Writer, constraint: Constraint, kinds: ReadonlySet<ValueKind>, value: Code): Code {
  const [exempt, test] = [exemption(constraint, kinds, value), testOf(writer, constraint, kinds, value)];
  return exempt ? anyOf([exempt, test]) : test;
}

/** The user's functions come last, and see only a value that meets the other constraints. */
function inOrder({ constraints }: CheckedWire): [rules: Constraint[], functions: Constraint[]] {
  return [constraints.filter(({ tag }) => tag !== "validate"), constraints.filter(({ tag }) => tag === "validate")];
}

/** Holds for a value of the wire's type that meets all of its constraints. */
export function constraintsTest(writer: Writer, wire: CheckedWire, value: Code): Code {
  return allOf(inOrder(wire).flatMap((group) => group.map((each) => metCode(writer, each, wire.kinds, value))));
}

function usualMessage(writer: Writer, constraint: Constraint): Code {
  if (constraint.tag === "format") return valueCode(`expected ${FORMATS[constraint.format][1]}`);
  if (constraint.tag === "pattern") {
    const { value, expression } = constraint.pattern;
    const start = "expected text that matches ";
    return expression
      ? textCode([start, { code: writer.outer(expression), isString: false }])
      : valueCode(`${start}/${value.source}/${value.flags.replace("u", "")}`);
  }
  if (!("limit" in constraint))
    return constraint.tag === "integer" ? js`"expected an integer"` : js`"expected no repeated items"`;
  const { wanted, unit } = LIMITS[constraint.tag];
  const { value, expression } = constraint.limit;
  const units = unit ? ` ${unit}${value === 1 ? "" : "s"}` : "";
  return expression
    ? textCode([`expected ${wanted} `, { code: writer.outer(expression), isString: false }, units])
    : valueCode(`expected ${wanted} ${value}${units}`);
}

/** A failure must survive `JSON.stringify`, so its limit is never a bigint. */
function limitCode(writer: Writer, { limit }: Limited, kinds: ReadonlySet<ValueKind>): Code {
  if (!limit.expression) return valueCode(typeof limit.value === "bigint" ? String(limit.value) : limit.value);
  return kinds.has("bigint") ? js`$plainLimit(${writer.outer(limit.expression)})` : writer.outer(limit.expression);
}

function ruleStatement(writer: Writer, constraint: Constraint, wire: CheckedWire, value: Code): Code {
  // A Set has lost the items that its data repeats.
  const isOfData = constraint.tag === "uniqueItems" && wire.kinds.has("set") && wire.source !== "memory";
  const met = metCode(writer, constraint, wire.kinds, value);
  const test = isOfData ? allOf([met, js`!Array.isArray(data) || $hasUniqueItems(data)`]) : met;
  const message = constraint.message ? operandCode(writer, constraint.message) : usualMessage(writer, constraint);
  const limit = "limit" in constraint ? js`, ${limitCode(writer, constraint, wire.kinds)}` : NOTHING;
  const isPlainMaximum = constraint.tag === "maxLength" && !exemption(constraint, wire.kinds, value);
  return js`if (${isPlainMaximum ? isTooLong(writer, constraint.limit, value) : js`!(${test})`}) $unmet(issues, key, "${raw(constraint.tag)}", ${message}${limit});`;
}

/** The key that the data has a field under. */
function keyOf(wire: Wire, name: string): string {
  const slots = [...reachedFrom([wire])].flatMap((each) => ("slots" in each ? each.slots : []));
  return slots.find(({ field }) => field.name === name)?.keys[0] ?? name;
}

function functionStatement(writer: Writer, constraint: Constraint, wire: CheckedWire, value: Code): Code {
  const { test, path, message } = constraint as Constraint & { tag: "validate" };
  const exempt = exemption(constraint, wire.kinds, value);
  const options = [
    path ? valueCode(keyOf(wire.wire, path.name)) : js`undefined`,
    ...(message ? [js`() => ${operandCode(writer, message)}`] : []),
  ];
  const call = js`$validateWith((given) => ${writer.outer(test)}(given), ${value}, issues, key, ${js.join(options)});`;
  return exempt ? js`if (!(${exempt})) ${call}` : call;
}

export function readChecked(writer: Writer, wire: Wire & CheckedWire): Code {
  const [rules, functions] = inOrder(wire);
  const whole = wire.whole && hasConstraints(wire.whole) ? wire.whole : undefined;
  const fault = whole ? undefined : faultOf(writer, wire.wire, js`data`);
  const value = fault || wire.source === "memory" ? js`data` : js`made`;
  const stopAtIssue = js`if (issues.length > mark) return;`;
  // Only code inside a class can reach its private fields.
  const read = (): Code =>
    wire.host ? js`(() => {\n${readBody(writer, wire.wire)}\n})()` : readCode(writer, wire.wire, GIVEN);
  return lines(
    fault && js`if (${fault}) return ${refusalCode(wire.wire)};`,
    (!fault || (rules.length > 0 && functions.length > 0)) && js`const mark = issues.length;`,
    !fault && lines(value.equals(js`made`) ? js`const made = ${read()};` : js`${read()};`, stopAtIssue),
    whole && lines(js`${readCode(writer, whole, { ...GIVEN, data: value })};`, stopAtIssue),
    ...rules.map((each) => ruleStatement(writer, each, wire, value)),
    rules.length > 0 && functions.length > 0 && stopAtIssue,
    ...functions.map((each) => functionStatement(writer, each, wire, value)),
    js`return ${value};`,
  );
}
