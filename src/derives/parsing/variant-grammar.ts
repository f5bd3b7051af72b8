import { literalCode } from "../../code/access";
import { construct, type Part } from "../../code/construct";
import { allOf, stringCode, type Code } from "../../code/expressions";
import type { Writer } from "../../code/writer";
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
import { displayName, type Field } from "../../model/shape";
import type { Target } from "../../model/subjects";
import { literalsOf, primitivesOf } from "../../model/unfold";
import { readingsOf, slotsOf, unreadable, type Reading } from "./readings";
import { needsRule, refuseLeftRecursion } from "./recursion";
import { oneOfCode, paddedPattern, sequenceCode, valuePattern } from "./value-patterns";

/** A pattern that gives a value for each placeholder, and the code that reads each from `values`. */
function templatePattern(writer: Writer, template: Template, values: Code, found: Map<Slot, Code>): Code {
  let count = 0;
  const patterns = template.flatMap((piece) => {
    if (typeof piece === "string") return piece ? stringCode(piece) : [];
    const { operand, spec, inner } = piece;
    const code = `${values}[${count++}]`;
    if (parameterised(spec).parameters.length > 0)
      unreadable(operand.span, "its width or precision is not fixed", "Write it as a number.");
    if (inner) {
      if (spec.type)
        unreadable(operand.span, "it formats text that is already formatted", "Remove the type from this placeholder.");
      return paddedPattern(`$capture(${templatePattern(writer, inner, code, found)}, (values) => values)`, spec, false);
    }
    if (!operand.field && operand.type.kind !== "literal") {
      unreadable(
        operand.span,
        "an expression cannot be run backwards",
        "Print the field itself, as in `{name}`, or leave FromStr out.",
      );
    }
    found.set(piece, code);
    return valuePattern(writer, operand.type, piece);
  });
  return sequenceCode(patterns);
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
  const { variant, span, text, matchesAnyCase } = reading;
  const bare = bareSlot(reading.template);
  const template =
    bare && !bare.inner
      ? [{ ...bare, isUnformatted: reading.isPlain, spec: { ...spec, type: bare.spec.type } }]
      : reading.template;
  const found = new Map<Slot, Code>();
  const pattern = matchesAnyCase
    ? `$anyCase(${stringCode(text!)})`
    : templatePattern(writer, template, "values", found);
  const isRounded = (slot: Slot): number => Number(Boolean(slot.spec.precision));
  const byField = groupBy(
    slotsOf(template).toSorted((a, b) => isRounded(a) - isRounded(b)),
    (slot) => slot.operand.field,
  );
  const agreements = [...byField].flatMap(([field, [first, ...others]]) => {
    const exact = field && primitivesOf(field.type) ? others.filter((slot) => !isRounded(slot)) : [];
    return exact.map((slot) => `$same(${found.get(first)}, ${found.get(slot)})`);
  });
  const partFor = (inner: Writer, field: Field): Part => {
    const [slot] = byField.get(field) ?? [];
    if (slot || field.optional || field.initialised) return slot && found.get(slot);
    const [literal, another] = literalsOf(field.type) ?? [];
    if (literal && !another) return literalCode(inner, literal);
    const name = field.label ?? displayName(field);
    return unreadable(
      span,
      `it does not print the field \`${name}\``,
      `Add \`{${name}}\` to the format, or make the field optional.`,
    );
  };
  return {
    pattern,
    isConsistent: allOf(agreements),
    build: (inner) => construct(inner, target, variant, (field) => partFor(inner, field)),
  };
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
    const patterns = inner.problems.each(readingsOf(inner, target.shape, derive), (reading) => {
      const grammar = variantGrammar(inner, target, reading, spec);
      const whole = captureCode(grammar, grammar.build(inner));
      return bareSlot(reading.template) ? whole : paddedPattern(whole, spec, false);
    });
    return `return ${oneOfCode(patterns)};`;
  });
}

export function shapePattern(writer: Writer, target: Target, spec: Flags): Code {
  const routine = patternRoutine(writer, target, hasFlags(spec) ? spec : { type: spec.type });
  return needsRule(writer, target.shape, deriveOf(spec)) ? `$rule(${routine})` : `${routine}()`;
}
