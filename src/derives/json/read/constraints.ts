import { js, NOTHING, valueCode, type Code, type Value } from "../../../code";
import { allOf, anyOf, textCode, type Writer } from "../../../emit/code";
import { SUBJECTS, type Constraint, type Format, type Operand, type ValueKind } from "../../constraints/constraint";
import { every, lines } from "../code";
import { hasConstraints, reachedFrom, type Plan, type PlanOf } from "../plan";
import { readBody, readCode } from ".";
import { issueCode } from "./expected";
import { failureTest } from "./simple-tests";
import { MARK, PARAMETERS, STOP_AT_ISSUE } from "./steps";

type Limited = Extract<Constraint, { limit: unknown }>;

const FORMATS: Record<Format, [test: Code, expected: string]> = {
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

const LIMITS: Record<Limited["tag"], { words: string; operator?: Code; unit?: string }> = {
  minimum: { words: "at least", operator: js`>=` },
  maximum: { words: "at most", operator: js`<=` },
  exclusiveMinimum: { words: "more than", operator: js`>` },
  exclusiveMaximum: { words: "less than", operator: js`<` },
  multipleOf: { words: "a multiple of" },
  minLength: { words: "at least", unit: "character" },
  maxLength: { words: "at most", unit: "character" },
  minItems: { words: "at least", operator: js`>=`, unit: "item" },
  maxItems: { words: "at most", operator: js`<=`, unit: "item" },
};

/** Writes the tests and issues of a plan's constraints, for the value in one variable. */
export class ConstraintCode {
  /** The user's functions come last, and see only a value that meets the other constraints. */
  readonly functions: (Constraint & { tag: "validate" })[];
  readonly rules: Constraint[];
  private readonly kinds: ReadonlySet<ValueKind>;

  constructor(
    private readonly writer: Writer,
    private readonly plan: PlanOf<"constrained">,
    private readonly value: Code,
  ) {
    this.functions = plan.constraints.filter((each) => each.tag === "validate");
    this.rules = plan.constraints.filter(({ tag }) => tag !== "validate");
    this.kinds = plan.valueKinds;
  }

  /** Holds for a value of the plan's type that meets them all. */
  allMet(): Code {
    return allOf([...this.rules, ...this.functions].map((each) => this.isMet(each)));
  }

  checkRule(rule: Constraint): Code {
    const message = rule.message ? this.operand(rule.message) : this.usualMessage(rule);
    const limit = "limit" in rule ? js`, ${this.limitInIssue(rule.limit)}` : NOTHING;
    return js`if (${this.isBroken(rule)}) $unmet(issues, key, ${rule.tag}, ${message}${limit});`;
  }

  checkFunction(constraint: Constraint & { tag: "validate" }): Code {
    const { test, path, message } = constraint;
    const key = path ? keyOfField(this.plan.inner, path.name) : js`undefined`;
    const options = js.join(message ? [key, js`() => ${this.operand(message)}`] : [key]);
    const call = js`$validateWith((given) => ${this.writer.names.expression(test)}(given), ${this.value}, issues, key, ${options});`;
    const isExempt = this.isExempt(constraint);
    return isExempt ? js`if (!(${isExempt})) ${call}` : call;
  }

  private isBroken(rule: Constraint): Code {
    if (rule.tag === "maxLength" && !this.isExempt(rule)) return this.isTooLong(rule.limit);
    // A Set has lost the items that its data repeats.
    const isOfData = rule.tag === "uniqueItems" && this.kinds.has("set") && this.plan.source !== "memory";
    return js`!(${every(this.isMet(rule), isOfData && js`!Array.isArray(data) || $hasUniqueItems(data)`)!})`;
  }

  private isMet(constraint: Constraint): Code {
    const isExempt = this.isExempt(constraint);
    return isExempt ? anyOf([isExempt, this.test(constraint)]) : this.test(constraint);
  }

  /** Holds for a value that a constraint is not about, such as `null`. Undefined if the type has no such values. */
  private isExempt({ tag }: Constraint): Code | undefined {
    const { kinds, value } = this;
    const others = [...kinds].filter((kind) => !SUBJECTS[tag].includes(kind));
    if (others.length === 0) return undefined;
    if (others.every((kind) => kind === "absent")) return js`${value} == null`;
    return js`!(${anyOf(SUBJECTS[tag].filter((kind) => kinds.has(kind)).map((kind) => valueKindTest(kind, value)))})`;
  }

  private test(constraint: Constraint): Code {
    const { writer, kinds, value } = this;
    if ("limit" in constraint) return this.limitTest(constraint);
    if (constraint.tag === "pattern") return this.patternTest(constraint.pattern);
    if (constraint.tag === "format") return js`${FORMATS[constraint.format][0]}(${value})`;
    if (constraint.tag === "validate")
      return js`!$objection((given) => ${writer.names.expression(constraint.test)}(given), ${value})`;
    if (constraint.tag === "uniqueItems") return js`$hasUniqueItems(${value})`;
    return js`${kinds.has("bigint") ? js`typeof ${value} === "bigint" || ` : NOTHING}Number.isInteger(${value})`;
  }

  private limitTest({ tag, limit }: Limited): Code {
    const { kinds, value } = this;
    if (tag === "maxLength") return js`!${this.isTooLong(limit)}`;
    const code = this.operand(limit);
    if (tag === "minLength") return limit.value === 1 ? js`${value} !== ""` : js`$hasCodePoints(${value}, ${code})`;
    if (tag === "multipleOf") {
      const isExact = Number.isInteger(limit.value) && !kinds.has("bigint");
      return isExact ? js`${value} % ${code} === 0` : js`$isMultiple(${value}, ${code})`;
    }
    const { operator, unit } = LIMITS[tag];
    return js`${unit ? this.itemCount() : value} ${operator!} ${code}`;
  }

  private itemCount(): Code {
    const { kinds, value } = this;
    if (!kinds.has("set")) return js`${value}.length`;
    return kinds.has("array") ? js`(${value}.length ?? ${value}.size)` : js`${value}.size`;
  }

  private isTooLong(most: Limited["limit"]): Code {
    return js`$hasCodePoints(${this.value}, ${most.expression ? js`${this.operand(most)} + 1` : Number(most.value) + 1})`;
  }

  /** `search` does not go on from where a global or sticky pattern last matched, as `test` does. */
  private patternTest(pattern: Operand<RegExp>): Code {
    const { writer, value } = this;
    if (pattern.expression) return js`${value}.search(${this.operand(pattern)}) >= 0`;
    const name = writer.constant(undefined, String(pattern.value), "textPattern", () => this.operand(pattern));
    return pattern.value.global || pattern.value.sticky
      ? js`${value}.search(${name}) >= 0`
      : js`${name}.test(${value})`;
  }

  private usualMessage(rule: Constraint): Value {
    if (rule.tag === "format") return `expected ${FORMATS[rule.format][1]}`;
    const print = ({ source, flags }: RegExp): string => `/${source}/${flags.replace("u", "")}`;
    if (rule.tag === "pattern") return this.sentence("text that matches", rule.pattern, print);
    if (!("limit" in rule)) return rule.tag === "integer" ? "expected an integer" : "expected no repeated items";
    const { words, unit } = LIMITS[rule.tag];
    return this.sentence(words, rule.limit, String, unit && ` ${unit}${rule.limit.value === 1 ? "" : "s"}`);
  }

  private sentence<V>(words: string, operand: Operand<V>, print: (value: V) => string, end = ""): Code {
    const middle = operand.expression ? { code: this.operand(operand), isString: false } : print(operand.value);
    return textCode([`expected ${words} `, middle, end]);
  }

  /** A failure must survive `JSON.stringify`, so its limit is never a bigint. */
  private limitInIssue(limit: Limited["limit"]): Value {
    if (typeof limit.value === "bigint") return String(limit.value);
    return limit.expression && this.kinds.has("bigint") ? js`$plainLimit(${this.operand(limit)})` : this.operand(limit);
  }

  private operand({ value, expression }: Operand<unknown>): Code {
    return expression ? this.writer.names.expression(expression) : valueCode(value);
  }
}

function valueKindTest(kind: ValueKind, value: Code): Code {
  if (kind === "array") return js`Array.isArray(${value})`;
  return kind === "set" ? js`$classTag(${value}) === "Set"` : js`typeof ${value} === ${kind}`;
}

/** The key that the data has a field under. */
function keyOfField(plan: Plan, name: string): string {
  const fields = reachedFrom(plan).flatMap((each) => ("fields" in each ? each.fields : []));
  return fields.find((field) => field.name === name)?.keys[0] ?? name;
}

/** Reads the inner plan, and then checks the result. If one test is all the reading there is, `data` itself is checked. */
export function readConstrained(writer: Writer, plan: PlanOf<"constrained">): Code {
  const { inner, source } = plan;
  const recheck = plan.recheck && hasConstraints(plan.recheck) ? plan.recheck : undefined;
  const isWrong = !recheck && failureTest(writer, inner);
  const isMade = !isWrong && source !== "memory";
  const value = isMade ? js`made` : js`data`;
  const code = new ConstraintCode(writer, plan, value);
  const hasRulesAndFunctions = code.rules.length > 0 && code.functions.length > 0;
  // Only code inside a class can reach its private fields.
  const read = !isWrong && (plan.ownerClass ? js`(() => {\n${readBody(writer, inner)}\n})()` : readCode(writer, inner));
  return lines(
    isWrong && js`if (${isWrong}) return ${issueCode(inner)};`,
    (read || hasRulesAndFunctions) && MARK,
    read && lines(isMade ? js`const made = ${read};` : js`${read};`, STOP_AT_ISSUE),
    recheck && lines(js`${readCode(writer, recheck, { ...PARAMETERS, data: value })};`, STOP_AT_ISSUE),
    ...code.rules.map((each) => code.checkRule(each)),
    hasRulesAndFunctions && STOP_AT_ISSUE,
    ...code.functions.map((each) => code.checkFunction(each)),
    js`return ${value};`,
  );
}
