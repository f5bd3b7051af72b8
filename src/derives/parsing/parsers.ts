// The statements that parse `text`. The smallest form that can read a type is used: a `switch`, one test, the scanner, or
// the general parser. All give the same results.
import { js, NOTHING, type Code } from "../../code";
import { groupBy, only, unique } from "../../collections";
import { listed, unlessProblem } from "../../diagnostics";
import { construct, functionName, matchesCode, okCode, switchCode, type Writer } from "../../emit/code";
import { PLAIN } from "../../format";
import { derivesError, unfold, type Invocation, type Primitive, type TextPattern } from "../../types";
import { titleOf } from "../shared/requirements";
import { patternCode, stepsOf, type Emit } from "./grammar/pattern";
import { longestFirst } from "./grammar/precedence";
import { ruleOf, type Production, type Rule } from "./grammar/productions";
import { parseTargetOf, refuseLeftRecursion } from "./grammar/recursion";
import { capturing, planProduction, ruleFunction, soleValue } from "./grammar/templates";
import { canScan, stepsCode } from "./scanner";

interface Scalar {
  value: Code;
  /** Absent if any text will do. */
  check?: { test: Code; expected: string };
}

const DECIMAL = js`/^[+-]?(\\d+(\\.\\d*)?|\\.\\d+)(e[+-]?\\d+)?$/i.test(text) && Number.isFinite(Number(text))`;

const SCALARS: Partial<Record<Primitive, Scalar>> = {
  string: { value: js`text` },
  number: { value: js`Number(text)`, check: { test: DECIMAL, expected: "a number" } },
  bigint: { value: js`BigInt(text)`, check: { test: js`/^[+-]?\\d+$/.test(text)`, expected: "an integer" } },
  boolean: {
    value: js`text === "true"`,
    check: { test: js`text === "true" || text === "false"`, expected: '"true" or "false"' },
  },
};

function refusal({ shape }: Invocation, expected: string): Code {
  return js`return $unparsed(${titleOf(shape)}, text, ${`expected ${expected}`});`;
}

/** A `switch` on the variable `name`, over productions that are each one fixed text. */
function spellingSwitch(writer: Writer, invocation: Invocation, productions: Production[], name: Code): Code {
  const bySpelling = groupBy(productions, ({ text, ignoresCase }) => (ignoresCase ? text!.toLowerCase() : text!));
  const cases = writer.problems.each([...bySpelling], ([spelling, [production]]) => {
    const { form, tag } = production.variant;
    const isItsOwnValue = form === "literal" && tag!.value === spelling;
    const value = isItsOwnValue ? name : planProduction(writer, invocation, production).build(writer);
    return { label: js`${spelling}`, body: js`return ${okCode(value)};` };
  });
  return switchCode(name, cases);
}

/** Every variant is one fixed text. */
function lookupCode(writer: Writer, invocation: Invocation, productions: Production[]): Code | undefined {
  if (productions.some(({ text }) => text === undefined)) return undefined;
  const exact = productions.filter(({ ignoresCase }) => !ignoresCase);
  const anyCase = productions.filter(({ ignoresCase }) => ignoresCase);
  const names = unique(productions.map(({ text }) => text!));
  return js`${spellingSwitch(writer, invocation, exact, js`text`)}
    ${anyCase.length > 0 ? js`const lower = String(text).toLowerCase();` : NOTHING}
    ${spellingSwitch(writer, invocation, anyCase, js`lower`)}
    ${refusal(invocation, `${names.length > 1 ? "one of " : ""}${listed(names, (name) => js`${name}`.text)}`)}`;
}

function templateLiteralScalar(pattern: TextPattern): Scalar | undefined {
  // With two repetitions, a regular expression could take more than linear time.
  if (pattern.source.replace(/\\./g, "").split(/[*+]/).length > 2) return undefined;
  return { value: js`text`, check: { test: matchesCode(js`text`, pattern), expected: pattern.text } };
}

/** The type is one primitive, with no format or options. */
function scalarCode(writer: Writer, invocation: Invocation, production: Production | undefined): Code | undefined {
  const slot = production?.isUnformatted && !production.ignoresCase && soleValue(production);
  if (!slot) return undefined;
  const { field, type, span } = slot.operand;
  const { regex, ignoresCase } = field?.attributes.get("from_str") ?? {};
  if (regex || ignoresCase || field?.attributes.get("repr") || parseTargetOf(writer, type, slot.spec, span))
    return undefined;
  const inner = unfold(type);
  const scalar =
    inner.kind === "primitive" && (inner.pattern ? templateLiteralScalar(inner.pattern) : SCALARS[inner.name]);
  if (!scalar) return undefined;
  const { value, check } = scalar;
  const success = js`return ${okCode(construct(writer, invocation, production.variant, () => value))};`;
  return check ? js`if (${check.test}) ${success}\n${refusal(invocation, check.expected)}` : success;
}

/** A call of the small scanner, if it can read every variant. */
function scannerCode(writer: Writer, invocation: Invocation, productions: Production[]): Code | undefined {
  // A class tries its aliases one by one, and so has other messages than the scanner.
  if (writer.position.insideClass && productions.length > 1) return undefined;
  const formats: Code[] = [];
  for (const production of longestFirst(productions)) {
    const { pattern, agreements, captures, build } = planProduction(writer, invocation, production);
    const isFlat = agreements.length === 0 && captures.every(({ path }) => path.length === 1);
    const steps = isFlat ? stepsOf(pattern) : undefined;
    if (!canScan(steps)) return undefined;
    formats.push(
      js`[${stepsCode(writer, steps)}, (${captures.length > 0 ? js`values` : NOTHING}) => (${build(writer)})]`,
    );
  }
  return js`return $scan(${titleOf(invocation.shape)}, text, ${formats});`;
}

/** The name of a general parser. `pattern` is a function that gives its pattern. */
function generalParser(writer: Writer, { shape }: Invocation, key: string, pattern: Emit): Code {
  return writer.constant(shape, key, functionName("read", writer.nameOf(shape)), () => {
    return js`$pure($parser(${titleOf(shape)}, ${pattern(writer.at({ isHoisted: true }))}))`;
  });
}

/** The general parser only reads the fields. The instance is made in the class, which can set private ones. */
function instanceCode(writer: Writer, invocation: Invocation, rule: Rule): Code {
  refuseLeftRecursion(writer, rule);
  const attempts = rule.productions.map((production, index) => {
    const plan = planProduction(writer, invocation, production);
    const pattern = capturing(plan, () => js`values`);
    const parser = generalParser(
      writer,
      invocation,
      `fields ${index}`,
      (inner) => js`() => ${patternCode(inner, pattern)}`,
    );
    const result = index ? js`result${index + 1}` : js`result`;
    return js`const ${result} = ${parser}(text);
      if (${result}.ok) { const values = ${result}.value; return ${okCode(plan.build(writer))}; }`;
  });
  return js`${js.join(attempts, "\n")}\nreturn result;`;
}

/** Whether making a variant runs the user's code: a constructor, or a default. */
function mayThrow({ variant }: Production): boolean {
  return variant.class !== undefined || variant.fields.some(({ attributes }) => attributes.get("default"));
}

/** Statements that give the value of `text`, or the usual failure. */
export function parserCode(writer: Writer, invocation: Invocation): Code {
  const rule = ruleOf(writer, invocation.shape, "Display");
  const { productions } = rule;
  const direct =
    lookupCode(writer, invocation, productions) ??
    scalarCode(writer, invocation, only(productions)) ??
    // The general parser reports the problems of all the variants, and not only of the first.
    unlessProblem(() => scannerCode(writer, invocation, productions));
  if (!direct && !writer.position.insideClass)
    return js`return ${generalParser(writer, invocation, "parser", ruleFunction(invocation, PLAIN))}(text);`;
  const body = direct ?? instanceCode(writer, invocation, rule);
  // An error's message may run the user's code too.
  if (!derivesError(invocation.input) && !productions.some(mayThrow)) return body;
  return js`try { ${body} } catch (thrown) { return $unbuilt(${titleOf(invocation.shape)}, text, thrown); }`;
}
