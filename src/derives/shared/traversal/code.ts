// The pieces of code that Eq, Clone, Ord and Hash write alike.
import { identifier, js, keyCode, type Code } from "../../../code";
import { allOf, classCode, computed, firstOf, literalCode, switchCode, tagCode, textCode } from "../../../emit/code";
import type { Writer } from "../../../emit/code";
import type { Shape } from "../../../types";
import { titleOf } from "../requirements";
import type { BodyPlan, PlanBy, ValuePlan, VariantPlan } from "./plan";

/** Each function gives statements that end in `return` or `throw`. */
interface BodyWriter<V> {
  value(plan: ValuePlan): Code;
  variant(plan: V): Code;
  /** For a variant that is left to the function of a named type. By default it is written as a value is. */
  owner?(plan: PlanBy<"shape">): Code;
  /** For a value whose tag is none of the type's, as when a server has added a variant. By default it throws. */
  unknownVariant?: Code;
}

/** A nested union with more variants than this is the `default` case, and is left to refuse an unknown tag. */
const MOST_LABELS = 8;

function refusal(shape: Shape): Code {
  const text = [`Expected a variant of ${titleOf(shape)}, but got `, ...computed(js`String(${tagCode(shape)})`)];
  return js`throw new TypeError(${textCode(text)});`;
}

/** The statements of a shape's function, for whichever variant `value` is. */
export function bodyCode<V>(writer: Writer, plan: BodyPlan<V>, write: BodyWriter<V>): Code {
  if (plan.by !== "variants") return write.value(plan);
  const { shape } = plan;
  const bodies = writer.problems.each(plan.cases, (each) =>
    "plan" in each ? write.variant(each.plan) : (write.owner ?? write.value)(each.owner),
  );
  if (shape.kind !== "union") return bodies[0]!;
  const cases = plan.cases.map(({ variant }, at) => ({ label: literalCode(writer, variant.tag!), body: bodies[at]! }));
  if (bodies[0] && bodies.every((body) => body.equals(bodies[0]))) return bodies[0];
  const sizes = plan.cases.map((each) => ("owner" in each ? each.owner.shape.variants.length : 0));
  const largest = Math.max(...sizes);
  if (largest > MOST_LABELS) return switchCode(tagCode(shape), cases, bodies[sizes.indexOf(largest)]);
  return js`${switchCode(tagCode(shape), cases)}\n${write.unknownVariant ?? refusal(shape)}`;
}

/** The result for the member of a union that a value is. */
export function branchCode(
  writer: Writer,
  { branches }: PlanBy<"members">,
  value: Code,
  resultOf: (plan: ValuePlan, rank: number) => Code,
): Code {
  return firstOf(branches.map(({ test, plan, rank }) => ({ test: test(writer, value), result: resultOf(plan, rank) })));
}

/** The parameter of a callback that is nested in `depth` others: `item`, `item2` and so on. */
export function parameterAt(stem: "item" | "key", depth: number): Code {
  return identifier(depth === 0 ? stem : `${stem}${depth + 1}`);
}

/** `{ a: x }` from the options that have code, or undefined if none has. */
export function optionsCode(options: Record<string, Code | undefined | false>): Code | undefined {
  const given = Object.entries(options).flatMap(([name, code]) => (code ? js`${keyCode(name)}: ${code}` : []));
  return given.length > 0 ? js`{ ${js.join(given)} }` : undefined;
}

/** The parameters of a function that compares two values. One that may meet a cycle counts its `depth`. */
export function pairParameters(takesDepth: boolean): string[] {
  return takesDepth ? ["value", "other", "depth"] : ["value", "other"];
}

/** A call to such a function. `depth` is that of the caller, if it keeps count. */
export function pairCall(callee: Code, takesDepth: boolean, left: Code, right: Code, depth: Code | undefined): Code {
  if (!takesDepth) return js`${callee}(${left}, ${right})`;
  return depth ? js`${callee}(${left}, ${right}, ${depth})` : js`$comparing(${callee}, ${left}, ${right})`;
}

/** A pair that is met again while it is being compared counts as equal, which is what ends a cycle. */
export function pairGuard(equal: true | 0): Code {
  return js`if (depth++ >= $pairs.unnoted && !$notePair(value, other)) return ${equal};\n`;
}

/**
 * Guards `code`, which orders or hashes the undeclared properties of a value. The result is 0 for an instance of the class
 * itself, which has none, and for one whose subclass overrides one of `methods` and so handles them.
 */
export function ifUndeclared(writer: Writer, plan: VariantPlan, methods: readonly string[], code: Code): Code {
  const own = plan.variant.class && classCode(writer, plan.variant.class);
  const tests = [
    ...(own && plan.rest!.isAdded ? [js`value.constructor !== ${own}`] : []),
    ...(own && methods.length > 0 ? [js`$sharesMethods(value, ${own}, ${js.join(methods)})`] : []),
  ];
  return tests.length > 0 ? js`(${allOf(tests)} ? ${code} : 0)` : code;
}
