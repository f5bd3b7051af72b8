import { js, NOTHING, raw, valueCode, type Code } from "../../code";
import { switchCode } from "../../emit/code/access";
import { construct } from "../../emit/code/construct";
import { listCode, okCode } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import { matchesCode } from "../../emit/code/regex";
import { functionName } from "../../emit/code/function-names";
import type { Writer } from "../../emit/code/writer";
import { groupBy, only, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail, unlessProblem } from "../../diagnostics/problems";
import { listed } from "../../diagnostics/suggest";
import { PLAIN } from "../../format/template";
import { derivesError, type Invocation } from "../../types/inputs/derive-inputs";
import type { Type } from "../../types/model/type";
import { unfold } from "../../types/model/unfold";
import { checkErrorType, errorMakerOf } from "../shared/error-option";
import { failureCode } from "../shared/failures";
import { withValidShape, titleOf } from "../shared/requirements";
import { longestFirst } from "./precedence";
import { readingsOf, type Reading } from "./readings";
import { readAs, refuseLeftRecursion } from "./recursion";
import { scannerSteps } from "./scanner-steps";
import { captureCode, patternRoutine, soleField, variantGrammar } from "./variant-grammar";

const SCALARS = {
  string: { test: "true", value: "text", expected: "a string" },
  number: {
    test: String.raw`/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))`,
    value: "Number(text)",
    expected: "a number",
  },
  bigint: { test: String.raw`/^[+-]?\d+$/.test(text)`, value: "BigInt(text)", expected: "an integer" },
  boolean: { test: 'text === "true" || text === "false"', value: 'text === "true"', expected: '"true" or "false"' },
  symbol: undefined,
};

function refusal({ shape }: Invocation, expected: string): Code {
  return js`return $unparsed(${titleOf(shape)}, text, ${`expected ${expected}`});`;
}

/** A `switch` over the readings that have one spelling, which is in the variable `name`. */
function spellingSwitch(writer: Writer, invocation: Invocation, readings: Reading[], name: Code): Code {
  const bySpelling = groupBy(readings, ({ text, matchesAnyCase }) => (matchesAnyCase ? text!.toLowerCase() : text!));
  const cases = writer.problems.each([...bySpelling], ([spelling, [reading]]) => {
    const { form, tag } = reading.variant;
    const isItsOwnValue = form === "literal" && tag!.value === spelling;
    const value = isItsOwnValue ? name : variantGrammar(writer, invocation, reading).build(writer);
    return { label: valueCode(spelling), body: js`return ${okCode(value)};` };
  });
  return switchCode(name, cases);
}

/** Every variant is one fixed text. */
function lookup(writer: Writer, invocation: Invocation, readings: Reading[]): Code {
  const exact = readings.filter(({ matchesAnyCase }) => !matchesAnyCase);
  const anyCase = readings.filter(({ matchesAnyCase }) => matchesAnyCase);
  const names = unique(readings.map(({ text }) => text!));
  const expected = `${names.length > 1 ? "one of " : ""}${listed(names, (name) => valueCode(name).text)}`;
  return js.join(
    [
      spellingSwitch(writer, invocation, exact, js`text`),
      anyCase.length > 0 ? js`const lower = String(text).toLowerCase();` : NOTHING,
      spellingSwitch(writer, invocation, anyCase, js`lower`),
      refusal(invocation, expected),
    ],
    "\n",
  );
}

function scalarParserOf({ name, pattern }: Type & { kind: "primitive" }): (typeof SCALARS)[keyof typeof SCALARS] {
  if (!pattern) return SCALARS[name];
  // With two repetitions, a regular expression could take more than linear time.
  const isLinear = pattern.source.replace(/\\./g, "").split(/[*+]/).length <= 2;
  return isLinear ? { test: matchesCode(js`text`, pattern).text, value: "text", expected: pattern.text } : undefined;
}

/** The type is one primitive, with no format or options. */
function scalar(writer: Writer, invocation: Invocation, reading: Reading | undefined): Code | undefined {
  const slot = reading?.isPlain && !reading.matchesAnyCase ? soleField(reading) : undefined;
  const { regex, ignoresCase } = slot?.operand.field?.attributes.get("from_str") ?? {};
  const isSized = slot?.operand.field?.attributes.get("repr");
  if (!slot || regex || ignoresCase || isSized || readAs(writer, slot.operand.type, slot)) return undefined;
  const type = unfold(slot.operand.type);
  const parser = type.kind === "primitive" && scalarParserOf(type);
  if (!parser) return undefined;
  const success = js`return ${okCode(construct(writer, invocation, reading!.variant, () => raw(parser.value)))};`;
  return parser.test === "true"
    ? success
    : js`if (${raw(parser.test)}) ${success}\n${refusal(invocation, parser.expected)}`;
}

function parserCode(writer: Writer, { shape }: Invocation, key: string, pattern: (writer: Writer) => Code): Code {
  return writer.constant(shape, key, functionName("read", writer.nameOf(shape)), () => {
    return js`$pure($parser(${titleOf(shape)}, ${pattern(writer.at({ isHoisted: true }))}))`;
  });
}

/** A call of the small scanner, if it can read every variant. */
function scanned(writer: Writer, invocation: Invocation, readings: Reading[]): Code | undefined {
  // A class tries its aliases one by one, and so has other messages than the scanner.
  if (writer.position.insideClass && readings.length > 1) return undefined;
  const formats: Code[] = [];
  for (const reading of longestFirst(readings)) {
    const { pattern, agreements, paths, build } = variantGrammar(writer, invocation, reading);
    const isFlat = agreements.length === 0 && paths.every((path) => path.length === 1);
    const steps = isFlat && scannerSteps(pattern);
    if (!steps) return undefined;
    formats.push(listCode([steps, js`(${paths.length > 0 ? js`values` : NOTHING}) => (${build(writer)})`]));
  }
  return js`return $scan(${titleOf(invocation.shape)}, text, ${formats});`;
}

/** The instance is made in the class, where the receiver and private fields are accessible. */
function instanceBody(writer: Writer, invocation: Invocation, readings: Reading[]): Code {
  refuseLeftRecursion(writer, invocation.shape, "Display");
  const attempts = readings.map((reading, index) => {
    const grammar = variantGrammar(writer.at({ isHoisted: true }), invocation, reading);
    const parser = parserCode(writer, invocation, `fields ${index}`, () => js`() => ${captureCode(grammar)}`);
    const result = index ? js`result${index + 1}` : js`result`;
    return js`const ${result} = ${parser}(text);
      if (${result}.ok) { const values = ${result}.value; return ${okCode(grammar.build(writer))}; }`;
  });
  return js`${js.join(attempts, "\n")}\nreturn result;`;
}

/** Whether making a value runs the user's code: a constructor, a default, or the arguments of an error's message. */
function mayThrow({ input }: Invocation, readings: readonly Reading[]): boolean {
  const hasDefault = ({ variant }: Reading): boolean =>
    variant.fields.some(({ attributes }) => attributes.get("default"));
  return derivesError(input) || readings.some((reading) => reading.variant.class ?? hasDefault(reading));
}

/** Statements that give the value of `text`, or the usual failure. */
function readingBody(writer: Writer, invocation: Invocation): Code {
  const readings = readingsOf(writer, invocation.shape, "Display");
  const isFixed = readings.every(({ text }) => text !== undefined);
  const direct = isFixed
    ? lookup(writer, invocation, readings)
    : (scalar(writer, invocation, only(readings)) ?? unlessProblem(() => scanned(writer, invocation, readings)));
  if (!direct && !writer.position.insideClass)
    return js`return ${parserCode(writer, invocation, "parser", (inner) => patternRoutine(inner, invocation, PLAIN))}(text);`;
  const body = direct ?? instanceBody(writer, invocation, readings);
  if (!mayThrow(invocation, readings)) return body;
  return js`try { ${body} } catch (thrown) { return $unbuilt(${titleOf(invocation.shape)}, text, thrown); }`;
}

/** Gives the code of a function that reads a value in memory and lists its issues, if its type has constraints. */
export type ConstraintReader = (writer: Writer, invocation: Invocation) => ((writer: Writer) => Code) | undefined;

/** The result of an earlier step of `tryParse`. Only code inside a class can reach its private fields. */
function outcomeOf(writer: Writer, { shape }: Invocation, step: Member, key: string): Code {
  return writer.position.insideClass
    ? js`(() => { ${step.body(writer)} })()`
    : js`${writer.shared(shape, { ...step, key })}(text)`;
}

/** The member `tryParse`. Under `error = …` its error may be anything. */
function tryParseMember(target: Invocation, check?: (writer: Writer) => Code): Member {
  const invocation = { ...target, derive: "FromStr" };
  const key = check ? "tryParse checked" : "tryParse";
  const read: Member = {
    name: "tryParse",
    key,
    parameters: ["text"],
    body: (writer) => readingBody(writer, invocation),
  };
  const title = valueCode(titleOf(invocation.shape));
  const checked = (writer: Writer): Code =>
    js`return $checkedParse(${title}, text, ${outcomeOf(writer, invocation, read, "attempt")}, ${check!(writer)});`;
  const usual = check ? { ...read, body: checked } : read;
  if (!errorMakerOf(invocation)) return usual;
  const body = (writer: Writer): Code => {
    const outcome = outcomeOf(writer, invocation, usual, check ? "attempt checked" : "attempt");
    return js`const outcome = ${outcome};\nreturn outcome.ok ? outcome : ${failureCode(writer, invocation, js`outcome`)};`;
  };
  return { ...usual, body };
}

export function fromStr(writer: Writer, invocation: Invocation, constraints?: ConstraintReader): Member[] {
  const { shape, span } = withValidShape(invocation);
  if (shape.variants.length === 0)
    fail(span, messages.wrongShape("FromStr", "a type with no variants", "Add a variant."));
  checkErrorType(writer, invocation);
  const tryParse = tryParseMember(invocation, constraints?.(writer, invocation));
  const parse = returning("parse", ["text"], (inner) => {
    const { receiver } = inner.position;
    const result = js`${receiver ? js`${receiver}.tryParse` : inner.shared(shape, tryParse)}(text)`;
    return js`${errorMakerOf(invocation) ? js`$orRaise` : js`$orThrow`}(${result})`;
  });
  return [parse, tryParse];
}
