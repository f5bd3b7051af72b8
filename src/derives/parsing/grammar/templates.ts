// The pattern for a variant's format, and for all the variants of a type.
import { js, type Code } from "../../../code";
import { groupBy, only } from "../../../collections";
import { allOf, type DeriveContext } from "../../../emit/code";
import {
  bareSlot,
  formatterOf,
  hasFixedCounts,
  hasFlags,
  PLAIN,
  specKey,
  type Slot,
  type Template,
} from "../../../format";
import type { Span } from "../../../source";
import { displayName, isNullish, leavesOf, primitivesOf, type Field, type Target } from "../../../types";
import type { Step } from "../scanner";
import { BuilderPlanner, pathTo, type Capture } from "./builder";
import { combinator, fixed, fixedStep, oneOf, patternFunction, sequence, withPadding } from "./pattern";
import type { Emit, FixedSpec, Pattern } from "./pattern";
import { longestFirst } from "./precedence";
import { refuseFormat, ruleOf, type Production, type Rule } from "./productions";
import { canInline, refuseLeftRecursion } from "./recursion";
import { matchedPattern, valuePattern } from "./values";

/** Where in a format a piece stands. */
interface Scope {
  /** The list that holds the values read here, ready to be indexed. */
  values: Code;
  ignoresCase: boolean;
  /** No attribute gives a format, so the template is just the variant's only field. */
  isUnformatted?: boolean;
  /** The field under `opt` whose format this is in. */
  optional?: Field;
}

/** A field can be parsed only if it is printed exactly when it is present. */
function checkPath(path: readonly Field[], { optional }: Scope, span: Span): void {
  if (optional && path[0] !== optional) {
    const why = `\`${displayName(path[0]!)}\` is printed only where \`${displayName(optional)}\` is there`;
    refuseFormat(span, why, "Move this placeholder out of the format that has `opt`.");
  }
  for (const field of path.slice(0, -1)) {
    const name = displayName(field);
    const fix = `Print \`{${name}}\`, and give that field a format of its own with \`opt\`.`;
    if (field !== optional && leavesOf(field.type).some(isNullish))
      refuseFormat(span, `\`${name}\` may be absent`, fix);
    const regex = field.attributes.option("from_str", "regex");
    if (regex) refuseFormat(regex, `\`${name}\` is read field by field`, "Put `regex` on the fields that are printed.");
  }
}

function fixedSpecOf({ spec, operand }: Slot): FixedSpec {
  if (hasFixedCounts(spec)) return spec;
  refuseFormat(operand.span, "its width or precision is not fixed", "Write it as a number.");
}

/** Makes a pattern that gives a value for each placeholder, and collects the code that reads each of those. */
class TemplatePlanner {
  readonly captures: Capture[] = [];
  readonly presence = new Map<Field, Code>();

  constructor(private readonly context: DeriveContext) {}

  template(template: Template, scope: Scope): Pattern {
    let count = 0;
    const patterns = template.flatMap((piece) => {
      if (typeof piece === "string") return piece ? fixed(piece, scope.ignoresCase) : [];
      const code = js`${scope.values}[${count++}]`;
      return piece.inner ? this.innerText(piece, code, scope) : this.value(piece, code, scope);
    });
    return sequence(patterns);
  }

  private innerText(slot: Slot, code: Code, scope: Scope): Pattern {
    const { operand, inner, formatOf, omitsAbsent } = slot;
    const spec = fixedSpecOf(slot);
    if (spec.type)
      refuseFormat(operand.span, "it formats text that is already formatted", "Remove the type from this placeholder.");
    const optional = omitsAbsent ? formatOf : scope.optional;
    const ignoresCase = formatOf?.attributes.get("from_str")?.ignoresCase ?? scope.ignoresCase;
    const pattern = this.template(inner!, { values: optional ? js`${code}?.` : code, ignoresCase, optional });
    if (!omitsAbsent) return withPadding(combinator(js`$capture`, pattern, js`(values) => values`), spec, false);
    this.presence.set(formatOf!, code);
    return combinator(js`$omissible`, pattern);
  }

  private value(slot: Slot, code: Code, scope: Scope): Pattern {
    const { field, span } = slot.operand;
    const spec = fixedSpecOf(slot);
    const path = pathTo(this.context, slot.operand);
    if (path) {
      checkPath(path, scope, span);
      this.captures.push({ path, code, isOptional: Boolean(scope.optional), isRounded: spec.precision !== undefined });
    } else if (slot.operand.type.kind !== "literal") {
      const fix = "Print the field itself, as in `{name}`, or leave FromStr out.";
      refuseFormat(span, "an expression cannot be run backwards", fix);
    }
    const { regex, ignoresCase = scope.ignoresCase } = path?.at(-1)!.attributes.get("from_str") ?? {};
    const { type } = path && path.length > 1 ? path.at(-1)! : slot.operand;
    const placeholder = { field, span, spec, ignoresCase, isUnformatted: scope.isUnformatted, enclosing: [] };
    return regex
      ? matchedPattern(this.context, type, placeholder, regex)
      : valuePattern(this.context, type, placeholder);
  }
}

function agreementsOf(captures: readonly Capture[]): Code[] {
  const byField = groupBy(captures, ({ path }) => JSON.stringify(path.map(displayName)));
  return [...byField.values()].flatMap(([first, ...others]) => {
    const exact = primitivesOf(first.path.at(-1)!.type) ? others.filter(({ isRounded }) => !isRounded) : [];
    const value = ({ code }: Capture): Code =>
      exact.some((each) => each.isOptional) ? js`${code} ?? undefined` : code;
    return exact.map((other) => js`$same(${value(first)}, ${value(other)})`);
  });
}

export interface ProductionPlan {
  pattern: Pattern;
  captures: Capture[];
  /** Tests that the placeholders which print the same field have read the same value. */
  agreements: Code[];
  /** The variant, made from `values`. */
  build: Emit;
}

/** The placeholder that is all of a format, if it is a value and not more text. */
export function soleValue({ template }: Production): Slot | undefined {
  const bare = bareSlot(template);
  return bare?.inner ? undefined : bare;
}

/** `spec` holds the flags of a placeholder in another type's format, which pass through to a sole value. */
export function planProduction(
  context: DeriveContext,
  target: Target,
  production: Production,
  spec: FixedSpec = PLAIN,
): ProductionPlan {
  const { variant, isUnformatted, ignoresCase, span } = production;
  const sole = soleValue(production);
  const template = sole ? [{ ...sole, spec: { ...spec, type: sole.spec.type } }] : production.template;
  const planner = new TemplatePlanner(context);
  const pattern = planner.template(template, { values: js`values`, ignoresCase, isUnformatted });
  // A field that is printed twice takes its value from the more exact placeholder.
  const captures = planner.captures.sort(
    (a, b) => Number(a.isRounded) - Number(b.isRounded) || Number(a.isOptional) - Number(b.isOptional),
  );
  const build = new BuilderPlanner(context, planner.presence, span).value(target, variant, captures);
  return { pattern, captures, agreements: agreementsOf(captures), build };
}

/** A pattern that gives what `result` makes of `values`. */
export function capturing({ pattern, agreements }: ProductionPlan, result: Emit): Pattern {
  const checked = (value: Code): Code =>
    agreements.length === 0 ? value : js`${allOf(agreements)} ? ${value} : $contradiction`;
  return combinator(js`$capture`, pattern, { write: (writer) => js`(values) => (${checked(result(writer))})` });
}

/** The name of a function that gives the pattern for a whole type. */
export function ruleFunction(target: Target, spec: FixedSpec): Emit {
  return patternFunction(target.shape, specKey(spec), (context) => {
    const rule = ruleOf(context, target.shape, formatterOf(context, spec).name);
    refuseLeftRecursion(context, rule);
    const patterns = context.problems.each(longestFirst(rule.productions), (production) => {
      const plan = planProduction(context, target, production, spec);
      const whole = capturing(plan, plan.build);
      return soleValue(production) ? whole : withPadding(whole, spec, false);
    });
    return oneOf(patterns);
  });
}

/** A union of literals, each of which is one piece of fixed text, as a step of the scanner. */
function choiceOf({ productions }: Rule): Step[] | undefined {
  const isLiteral = ({ variant, template }: Production): boolean =>
    variant.form === "literal" && typeof only(template.filter((piece) => piece !== "")) === "string";
  if (!productions.every(isLiteral)) return undefined;
  const options = longestFirst(productions).map(({ variant, text, ignoresCase }) => {
    return { fixed: fixedStep(text!, ignoresCase), literal: variant.tag! };
  });
  return [{ kind: "choice", options }];
}

/** The pattern for a type that has a format of its own, inside another format. */
export function rulePattern(context: DeriveContext, target: Target, rule: Rule, spec: FixedSpec): Pattern {
  const name = ruleFunction(target, hasFlags(spec) ? spec : { type: spec.type });
  const isInlined = canInline(context, rule);
  return {
    write: (writer) => (isInlined ? js`${name(writer)}()` : js`$rule(${name(writer)})`),
    steps: () => (hasFlags(spec) ? undefined : choiceOf(rule)),
  };
}
