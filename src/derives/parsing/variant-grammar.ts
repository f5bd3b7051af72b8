import { allOf, type Code } from "../../emit/code/expressions";
import type { Writer } from "../../emit/code/writer";
import { groupBy } from "../../collections";
import {
  bareSlot,
  deriveOf,
  hasFlags,
  parameterised,
  PLAIN,
  type Flags,
  type Slot,
  type Template,
} from "../../format/template";
import { displayName, type Field } from "../../types/shapes/shape";
import type { Target } from "../../types/inputs/derive-inputs";
import { isNullish } from "../../types/model/type";
import { leavesOf, primitivesOf } from "../../types/model/unfold";
import type { Span } from "../../source";
import { Assembly, pathTo, type Harvest, type Read } from "./assembly";
import { fixedPattern, oneOfCode, paddedPattern, sequenceCode } from "./pattern-code";
import { longestFirst } from "./precedence";
import { readingsOf, unreadable, type Reading } from "./readings";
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

/** A pattern that gives a value for each placeholder. The code that reads each goes into the harvest. */
function templatePattern(writer: Writer, template: Template, context: Context, harvest: Harvest): Code {
  let count = 0;
  const patterns = template.flatMap((piece) => {
    if (typeof piece === "string") return piece ? fixedPattern(piece, context.ignoresCase) : [];
    if (parameterised(piece.spec).parameters.length > 0)
      unreadable(piece.operand.span, "its width or precision is not fixed", "Write it as a number.");
    const code = `${context.values}[${count++}]`;
    return (piece.inner ? innerPattern : slotPattern)(writer, piece, code, context, harvest);
  });
  return sequenceCode(patterns);
}

function innerPattern(writer: Writer, slot: Slot, code: Code, context: Context, harvest: Harvest): Code {
  const { operand, spec, inner, formatOf, omitsAbsent } = slot;
  if (spec.type)
    unreadable(operand.span, "it formats text that is already formatted", "Remove the type from this placeholder.");
  const optional = omitsAbsent ? formatOf : context.optional;
  const ignoresCase = formatOf?.attributes.get("from_str")?.ignoresCase ?? context.ignoresCase;
  const pattern = templatePattern(
    writer,
    inner!,
    { values: optional ? `${code}?.` : code, ignoresCase, optional },
    harvest,
  );
  if (!omitsAbsent) return paddedPattern(`$capture(${pattern}, (values) => values)`, spec, false);
  harvest.presence.set(formatOf!, code);
  return `$omissible(${pattern})`;
}

/** What is not printed whenever its field is there, or is printed when its field is not, cannot be put back. */
function checkPath(path: readonly Field[], { optional }: Context, span: Span): void {
  if (optional && path[0] !== optional) {
    const why = `\`${displayName(path[0]!)}\` is printed only where \`${displayName(optional)}\` is there`;
    unreadable(span, why, "Move this placeholder out of the format that has `opt`.");
  }
  for (const field of path.slice(0, -1)) {
    const name = displayName(field);
    if (field !== optional && leavesOf(field.type).some(isNullish))
      unreadable(
        span,
        `\`${name}\` may be absent`,
        `Print \`{${name}}\`, and give that field a format of its own with \`opt\`.`,
      );
    const regex = field.attributes.option("from_str", "regex");
    if (regex) unreadable(regex, `\`${name}\` is read field by field`, "Put `regex` on the fields that are printed.");
  }
}

function slotPattern(writer: Writer, slot: Slot, code: Code, context: Context, harvest: Harvest): Code {
  const { operand, spec } = slot;
  const path = pathTo(writer, operand);
  if (!path && operand.type.kind !== "literal") {
    const fix = "Print the field itself, as in `{name}`, or leave FromStr out.";
    unreadable(operand.span, "an expression cannot be run backwards", fix);
  }
  if (path) {
    checkPath(path, context, operand.span);
    harvest.reads.push({ path, code, isOptional: Boolean(context.optional), isRounded: Boolean(spec.precision) });
  }
  const { regex, ignoresCase = context.ignoresCase } = path?.at(-1)!.attributes.get("from_str") ?? {};
  const type = path && path.length > 1 ? path.at(-1)!.type : operand.type;
  const hole = { ...slot, ignoresCase };
  return regex ? matchedPattern(writer, type, hole, regex) : valuePattern(writer, type, hole);
}

function agreementsOf(reads: readonly Read[]): Code[] {
  const byField = groupBy(reads, ({ path }) => JSON.stringify(path.map(displayName)));
  return [...byField.values()].flatMap(([first, ...others]) => {
    const exact = primitivesOf(first.path.at(-1)!.type) ? others.filter(({ isRounded }) => !isRounded) : [];
    const value = ({ code }: Read): Code => (exact.some((each) => each.isOptional) ? `${code} ?? undefined` : code);
    return exact.map((other) => `$same(${value(first)}, ${value(other)})`);
  });
}

export interface VariantGrammar {
  pattern: Code;
  /** Holds if the places that print the same field agree. */
  isConsistent: Code;
  /** The variant, made from `values`. */
  build: (writer: Writer) => Code;
}

/** `spec` holds the flags of a placeholder in another type's format, which reach through one bare field. */
export function variantGrammar(writer: Writer, target: Target, reading: Reading, spec: Flags = PLAIN): VariantGrammar {
  const bare = soleField(reading);
  const template = bare
    ? [{ ...bare, isUnformatted: reading.isPlain, spec: { ...spec, type: bare.spec.type } }]
    : reading.template;
  const harvest: Harvest = { reads: [], presence: new Map() };
  const pattern = templatePattern(writer, template, { values: "values", ignoresCase: reading.matchesAnyCase }, harvest);
  harvest.reads.sort(
    (a, b) => Number(a.isRounded) - Number(b.isRounded) || Number(a.isOptional) - Number(b.isOptional),
  );
  return {
    pattern,
    isConsistent: allOf(agreementsOf(harvest.reads)),
    build: (inner) => new Assembly(inner, harvest, reading.span).value(target, reading.variant),
  };
}

/** The placeholder that is all of a format, if it is a value and not more text. */
export function soleField({ template }: Reading): Slot | undefined {
  const bare = bareSlot(template);
  return bare?.inner ? undefined : bare;
}

export function captureCode({ pattern, isConsistent }: VariantGrammar, value: Code): Code {
  const result = isConsistent === "true" ? value : `${isConsistent} ? ${value} : $contradiction`;
  return `$capture(${pattern}, (${/\bvalues\b/.test(result) ? "values" : ""}) => ${result})`;
}

/** The name of a function that gives the pattern for a whole type. */
export function patternRoutine(writer: Writer, target: Target, spec: Flags): Code {
  const derive = deriveOf(spec);
  return writer.routine(target.shape, `pattern ${parameterised(spec).key}`, [], (hoisted) => {
    // Values are built after this function has returned, so it is no frame to start an error's stack at.
    const inner = hoisted.at({ isHoisted: true });
    refuseLeftRecursion(inner, target.shape, derive);
    const patterns = inner.problems.each(longestFirst(readingsOf(inner, target.shape, derive)), (reading) => {
      const grammar = variantGrammar(inner, target, reading, spec);
      const whole = captureCode(grammar, grammar.build(inner));
      return soleField(reading) ? whole : paddedPattern(whole, spec, false);
    });
    return `return ${oneOfCode(patterns)};`;
  });
}

export function shapePattern(writer: Writer, target: Target, spec: Flags): Code {
  const routine = patternRoutine(writer, target, hasFlags(spec) ? spec : { type: spec.type });
  return needsRule(writer, target.shape, deriveOf(spec)) ? `$rule(${routine})` : `${routine}()`;
}
