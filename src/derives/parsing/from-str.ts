import { switchCode } from "../../code/access";
import { construct } from "../../code/construct";
import { okCode, stringCode, type Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import { hintFor, type Writer } from "../../code/writer";
import { only, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { listed } from "../../diagnostics/suggest";
import { bareSlot, PLAIN } from "../../format/template";
import type { Job } from "../../model/subjects";
import { unfold } from "../../model/unfold";
import { readable, titleOf } from "../shared/requirements";
import { readingsOf, type Reading } from "./readings";
import { readAs, refuseLeftRecursion } from "./recursion";
import { captureCode, patternRoutine, variantGrammar } from "./variant-grammar";

const SCALARS = {
  string: { test: "true", value: "text", wanted: "a string" },
  number: {
    test: String.raw`/^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))`,
    value: "Number(text)",
    wanted: "a number",
  },
  bigint: { test: String.raw`/^[+-]?\d+$/.test(text)`, value: "BigInt(text)", wanted: "an integer" },
  boolean: { test: 'text === "true" || text === "false"', value: 'text === "true"', wanted: '"true" or "false"' },
  symbol: undefined,
};

function refusal({ shape }: Job, wanted: string): Code {
  return `return $unparsed(${stringCode(titleOf(shape))}, text, ${stringCode(`expected ${wanted}`)});`;
}

/** Every variant is one fixed text. */
function lookup(writer: Writer, job: Job, readings: Reading[]): Code {
  const distinct = [...new Map(readings.toReversed().map((reading) => [reading.text, reading])).values()].reverse();
  const cases = (anyCase: boolean): { label: Code; body: Code }[] =>
    writer.problems.each(
      distinct.filter(({ matchesAnyCase }) => matchesAnyCase === anyCase),
      (reading) => {
        const label = stringCode(anyCase ? reading.text!.toLowerCase() : reading.text!);
        return { label, body: `return ${okCode(variantGrammar(writer, job, reading).build(writer))};` };
      },
    );
  const names = unique(readings.map(({ text }) => text!));
  const wanted = `${names.length > 1 ? "one of " : ""}${listed(names, stringCode)}`;
  return [
    switchCode("text", cases(false)),
    switchCode("String(text).toLowerCase()", cases(true)),
    refusal(job, wanted),
  ].join("\n");
}

/** The type is one primitive, with no format. */
function scalar(writer: Writer, job: Job, reading: Reading | undefined): Code | undefined {
  const slot = reading?.isPlain ? bareSlot(reading.template) : undefined;
  const type = slot && !readAs(writer, slot.operand.type, slot) ? unfold(slot.operand.type) : undefined;
  const way = type?.kind === "primitive" && SCALARS[type.name];
  if (!way) return undefined;
  const success = `return ${okCode(construct(writer, job, reading!.variant, () => way.value))};`;
  return way.test === "true" ? success : `if (${way.test}) ${success}\n${refusal(job, way.wanted)}`;
}

function parserCode(writer: Writer, { shape }: Job, key: string, pattern: (writer: Writer) => Code): Code {
  return writer.hoist(shape, key, hintFor("read", shape), (name) => {
    return `const ${name} = $pure($parser(${stringCode(titleOf(shape))}, ${pattern(writer.at({ isHoisted: true }))}));`;
  });
}

function tryParseBody(writer: Writer, job: Job): Code {
  const readings = readingsOf(writer, job.shape, "Display");
  if (readings.every(({ text }) => text !== undefined)) return lookup(writer, job, readings);
  const direct = scalar(writer, job, only(readings));
  if (direct) return direct;
  if (!writer.position.insideClass)
    return `return ${parserCode(writer, job, "parser", (inner) => patternRoutine(inner, job, PLAIN))}(text);`;
  // The instance is made here, where the receiver and private fields are in reach.
  refuseLeftRecursion(writer, job.shape, "Display");
  const grammar = variantGrammar(writer.at({ isHoisted: true }), job, readings[0]!);
  return `const result = ${parserCode(writer, job, "fields", () => `() => ${captureCode(grammar, "values")}`)}(text);
    if (!result.ok) return result;
    const values = result.value;
    return ${okCode(grammar.build(writer))};`;
}

export function fromStr(_: Writer, job: Job): Member[] {
  const { shape, span } = readable(job);
  if (shape.variants.length === 0)
    fail(span, messages.wrongShape("FromStr", "a type with no variants", "Add a variant."));
  const tryParse: Member = {
    name: "tryParse",
    key: "tryParse",
    parameters: ["text"],
    body: (writer) => tryParseBody(writer, job),
  };
  const parse = returning("parse", ["text"], (writer) => {
    const { receiver } = writer.position;
    return `$orThrow(${receiver ? `${receiver}.tryParse` : writer.shared(shape, tryParse)}(text))`;
  });
  return [parse, tryParse];
}
