import { js, type Code } from "../../code";
import { allOf } from "../../emit/code/expressions";
import type { Writer } from "../../emit/code/writer";
import { groupBy } from "../../collections";
import { bareSlot, formatterOf, hasFlags, specKey, PLAIN, type Flags, type Slot, type Template } from "../../format";
import { displayName, type Field } from "../../types/shapes/shape";
import type { Target } from "../../types/inputs/derive-inputs";
import { isNullish } from "../../types/model/type";
import { leavesOf, primitivesOf } from "../../types/model/unfold";
import type { Span } from "../../source";
import { Assembly, pathTo, type Captures, type Read } from "./assembly";
import { combinator, fixed, oneOf, patternCode, sequence, withPadding, type Pattern } from "./pattern";
import { longestFirst } from "./precedence";
import { readingsOf, refuseFormat, type Reading } from "./readings";
import { needsRule, refuseLeftRecursion } from "./recursion";
import { matchedPattern, valuePattern } from "./value-patterns";

/** Where in a format a piece stands. */
interface Context {
  /** The list that holds the values read here, ready to be indexed. */
  values: Code;
  ignoresCase: boolean;
  /** The field under `opt` whose format this is in. */
  optional?: Field;
}

/** A pattern that gives a value for each placeholder. The code that reads each goes into the captures. */
function templatePattern(writer: Writer, template: Template, context: Context, captures: Captures): Pattern {
  let count = 0;
  const patterns = template.flatMap((piece) => {
    if (typeof piece === "string") return piece ? fixed(piece, context.ignoresCase) : [];
    if (typeof piece.spec.width === "object" || typeof piece.spec.precision === "object")
      refuseFormat(piece.operand.span, "its width or precision is not fixed", "Write it as a number.");
    const code = js`${context.values}[${count++}]`;
    return (piece.inner ? innerPattern : slotPattern)(writer, piece, code, context, captures);
  });
  return sequence(patterns);
}

function innerPattern(writer: Writer, slot: Slot, code: Code, context: Context, captures: Captures): Pattern {
  const { operand, spec, inner, formatOf, omitsAbsent } = slot;
  if (spec.type)
    refuseFormat(operand.span, "it formats text that is already formatted", "Remove the type from this placeholder.");
  const optional = omitsAbsent ? formatOf : context.optional;
  const ignoresCase = formatOf?.attributes.get("from_str")?.ignoresCase ?? context.ignoresCase;
  const pattern = templatePattern(
    writer,
    inner!,
    { values: optional ? js`${code}?.` : code, ignoresCase, optional },
    captures,
  );
  if (!omitsAbsent) return withPadding(combinator(js`$capture`, pattern, js`(values) => values`), spec, false);
  captures.presence.set(formatOf!, code);
  return combinator(js`$omissible`, pattern);
}

/** A field can be parsed only if it is printed exactly when it is present. */
function checkPath(path: readonly Field[], { optional }: Context, span: Span): void {
  if (optional && path[0] !== optional) {
    const why = `\`${displayName(path[0]!)}\` is printed only where \`${displayName(optional)}\` is there`;
    refuseFormat(span, why, "Move this placeholder out of the format that has `opt`.");
  }
  for (const field of path.slice(0, -1)) {
    const name = displayName(field);
    if (field !== optional && leavesOf(field.type).some(isNullish))
      refuseFormat(
        span,
        `\`${name}\` may be absent`,
        `Print \`{${name}}\`, and give that field a format of its own with \`opt\`.`,
      );
    const regex = field.attributes.option("from_str", "regex");
    if (regex) refuseFormat(regex, `\`${name}\` is read field by field`, "Put `regex` on the fields that are printed.");
  }
}

function slotPattern(writer: Writer, slot: Slot, code: Code, context: Context, captures: Captures): Pattern {
  const { operand, spec } = slot;
  const path = pathTo(writer, operand);
  if (!path && operand.type.kind !== "literal") {
    const fix = "Print the field itself, as in `{name}`, or leave FromStr out.";
    refuseFormat(operand.span, "an expression cannot be run backwards", fix);
  }
  if (path) {
    checkPath(path, context, operand.span);
    captures.reads.push({ path, code, isOptional: Boolean(context.optional), isRounded: spec.precision !== undefined });
  }
  const { regex, ignoresCase = context.ignoresCase } = path?.at(-1)!.attributes.get("from_str") ?? {};
  const type = path && path.length > 1 ? path.at(-1)!.type : operand.type;
  const parsedSlot = { ...slot, ignoresCase };
  return regex ? matchedPattern(writer, type, parsedSlot, regex) : valuePattern(writer, type, parsedSlot);
}

function agreementsOf(reads: readonly Read[]): Code[] {
  const byField = groupBy(reads, ({ path }) => JSON.stringify(path.map(displayName)));
  return [...byField.values()].flatMap(([first, ...others]) => {
    const exact = primitivesOf(first.path.at(-1)!.type) ? others.filter(({ isRounded }) => !isRounded) : [];
    const value = ({ code }: Read): Code => (exact.some((each) => each.isOptional) ? js`${code} ?? undefined` : code);
    return exact.map((other) => js`$same(${value(first)}, ${value(other)})`);
  });
}

export interface VariantGrammar {
  pattern: Pattern;
  /** Tests that the placeholders which print the same field have read the same value. */
  agreements: Code[];
  /** The fields that are read, each after the fields that lead to it. */
  paths: Field[][];
  /** The variant, made from `values`. */
  build: (writer: Writer) => Code;
}

/** `spec` holds the flags of a placeholder in another type's format, which reach through one bare field. */
export function variantGrammar(writer: Writer, target: Target, reading: Reading, spec: Flags = PLAIN): VariantGrammar {
  const bare = soleField(reading);
  const template = bare
    ? [{ ...bare, isUnformatted: reading.isPlain, spec: { ...spec, type: bare.spec.type } }]
    : reading.template;
  const captures: Captures = { reads: [], presence: new Map() };
  const pattern = templatePattern(
    writer,
    template,
    { values: js`values`, ignoresCase: reading.matchesAnyCase },
    captures,
  );
  captures.reads.sort(
    (a, b) => Number(a.isRounded) - Number(b.isRounded) || Number(a.isOptional) - Number(b.isOptional),
  );
  return {
    pattern,
    agreements: agreementsOf(captures.reads),
    paths: captures.reads.map(({ path }) => path),
    build: (inner) => new Assembly(inner, captures, reading.span).value(target, reading.variant),
  };
}

/** The placeholder that is all of a format, if it is a value and not more text. */
export function soleField({ template }: Reading): Slot | undefined {
  const bare = bareSlot(template);
  return bare?.inner ? undefined : bare;
}

/** A pattern that gives the variant, or else the list of the values read. */
export function captureCode(grammar: VariantGrammar, variant?: Code): Code {
  const { pattern, agreements } = grammar;
  const value = variant ?? js`values`;
  const result = agreements.length === 0 ? value : js`${allOf(agreements)} ? ${value} : $contradiction`;
  return combinator(js`$capture`, pattern, js`(values) => (${result})`);
}

/** The name of a function that gives the pattern for a whole type. */
export function patternRoutine(writer: Writer, target: Target, spec: Flags): Code {
  const derive = formatterOf(writer, spec).name;
  return writer.routine(target.shape, `pattern ${specKey(spec)}`, [], (hoisted) => {
    // Values are built after this function has returned, so it is no frame to start an error's stack at.
    const inner = hoisted.at({ isHoisted: true });
    refuseLeftRecursion(inner, target.shape, derive);
    const patterns = inner.problems.each(longestFirst(readingsOf(inner, target.shape, derive)), (reading) => {
      const grammar = variantGrammar(inner, target, reading, spec);
      const whole = captureCode(grammar, grammar.build(inner));
      return soleField(reading) ? whole : withPadding(whole, spec, false);
    });
    return js`return ${patternCode(oneOf(patterns))};`;
  });
}

/** The pattern of a union of literals, written in place. */
function literalsPattern(writer: Writer, target: Target, spec: Flags): Pattern | undefined {
  const readings = readingsOf(writer, target.shape, formatterOf(writer, spec).name);
  const isLiteral = ({ variant, text }: Reading): boolean => variant.form === "literal" && text !== undefined;
  if (hasFlags(spec) || !readings.every(isLiteral)) return undefined;
  const options = longestFirst(readings).map((reading): Pattern => {
    const { pattern, build } = variantGrammar(writer, target, reading, spec);
    return { kind: "constant", pattern, value: build(writer) };
  });
  return oneOf(options);
}

export function shapePattern(writer: Writer, target: Target, spec: Flags): Pattern {
  const code = (): Code => {
    const routine = patternRoutine(writer, target, hasFlags(spec) ? spec : { type: spec.type });
    return needsRule(writer, target.shape, formatterOf(writer, spec).name) ? js`$rule(${routine})` : js`${routine}()`;
  };
  return { kind: "type", code, literals: () => literalsPattern(writer, target, spec) };
}
