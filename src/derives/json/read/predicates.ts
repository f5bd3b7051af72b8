// The code of `is`. A predicate tests a value in memory, stops at the first problem and builds no issue.
import { js, keyCode, propertyOf, type Code } from "../../../code";
import { anyOf, fieldCode, literalCode, parameterList, switchCode, type Writer } from "../../../emit/code";
import type { Constraint } from "../../constraints/constraint";
import { depthArgument, every, lines, routineFor, type Test } from "../code";
import { casesByForm, isAnyString, isRecursive, lengthsOf, membersOf, membersOfKind } from "../plan";
import type { Case, CollectionPlan, ObjectPlan, Plan, TaggedPlan, TuplePlan } from "../plan";
import { readerOf } from ".";
import { ConstraintCode } from "./constraints";
import { indirectData, Locals } from "./fields";
import { acceptsAnything, simpleTest } from "./simple-tests";
import { propertyCode } from "./steps";

/** The static by which a class tests a part of another value. */
export const TEST_STATIC = "~is";

export function predicateParameters(plan: Plan): string[] {
  return isRecursive(plan) ? ["data", "depth = 0"] : ["data"];
}

export function predicateOf(writer: Writer, plan: Plan): Code {
  const member = { derive: "Validate", member: "is", inner: isRecursive(plan) };
  return routineFor(writer, plan, "is", parameterList(predicateParameters(plan)), member, predicateBody);
}

/** Runs the reader and drops its issues, for what is too rare to have a test of its own. */
function testByReader(writer: Writer, plan: Plan, data: Code = js`data`, depth: Code = js`depth`): Code {
  return js`$fitsReader(${readerOf(writer, plan)}, ${data}${depthArgument(plan, depth)})`;
}

function testInline(writer: Writer, plan: Plan, data: Code, depth: Code): Code | undefined {
  if (plan.kind === "constrained" && !plan.ownerClass) {
    const { inner, constraints } = plan;
    // `Number.isInteger` tests the type too.
    const isInteger = inner.kind === "number" && !inner.repr && constraints[0]?.tag === "integer";
    return every(!isInteger && testCode(writer, inner, data, depth), new ConstraintCode(writer, plan, data).allMet());
  }
  if (plan.kind !== "choice") return simpleTest(writer, plan, data);
  // The reader caches the outcome of each union. Without that, nested unions would take exponential time.
  const mayRetry =
    isRecursive(plan) && (["array", "object"] as const).some((kind) => membersOfKind(plan, kind).length > 1);
  if (mayRetry) return testByReader(writer, plan, data, depth);
  return anyOf(membersOf(plan).map((member) => testCode(writer, member, data, depth)));
}

/** Holds if `data` is a value of the plan's type. */
function testCode(writer: Writer, plan: Plan, data: Code, depth: Code): Code {
  const args = isRecursive(plan) ? js`${data}, ${depth}` : data;
  if (plan.ownerClass) return js`${writer.names.declaration(plan.ownerClass)}[${TEST_STATIC}](${args})`;
  return (!plan.title && testInline(writer, plan, data, depth)) || js`${predicateOf(writer, plan)}(${args})`;
}

/** The test of a field or an item. */
function partTest(writer: Writer, plan: Plan, data: Code, isOptional = false): Test {
  if (!plan.title && acceptsAnything(plan)) return undefined;
  const test = testCode(writer, plan, data, js`depth + 1`);
  return isOptional ? anyOf([js`${data} === undefined`, test]) : test;
}

/** How slow the test of a constraint is, beside a comparison. A length is counted in code points. */
const COSTS: Partial<Record<Constraint["tag"], number>> = {
  minLength: 1,
  maxLength: 1,
  pattern: 2,
  format: 2,
  uniqueItems: 2,
  validate: 2,
};

function costOf(plan: Plan): number {
  if (plan.kind === "constrained")
    return Math.max(costOf(plan.inner), ...plan.constraints.map(({ tag }) => COSTS[tag] ?? 0));
  return plan.kind === "adapted" || "item" in plan || "fields" in plan ? 2 : 0;
}

function objectTest(writer: Writer, object: ObjectPlan): Code {
  if (object.index) return js`return ${testByReader(writer, object)};`;
  const locals = new Locals(writer);
  const destructured: Code[] = [];
  // A value that fails a quick test is spared the slow ones.
  const quickFirst = object.fields.toSorted((a, b) => costOf(a.plan) - costOf(b.plan));
  const tests = writer.problems.each(quickFirst, (field) => {
    const { name, access } = field;
    const isLocal = access === "property" && !(name in Object.prototype);
    const data = isLocal ? locals.add(name) : (indirectData(writer, object, field) ?? propertyOf(js`data`, name));
    const test = partTest(writer, field.plan, data, field.optional);
    if (isLocal && test) destructured.push(js`${keyCode(name)}: ${data}`);
    return test;
  });
  return lines(
    object.base && js`if (!(${testCode(writer, object.base, js`data`, js`depth`)})) return false;`,
    destructured.length > 0 && js`const { ${js.join(destructured)} } = data;`,
    js`return ${every(...tests) ?? true};`,
  );
}

function tupleTest(writer: Writer, tuple: TuplePlan): Code {
  const [least, most] = lengthsOf(tuple);
  const bounds =
    least === most
      ? [js`data.length === ${least}`]
      : [least > 0 && js`data.length >= ${least}`, most < Infinity && js`data.length <= ${most}`];
  const elements = tuple.fields.map((field) =>
    partTest(writer, field.plan, fieldCode(writer, tuple.variant, field, js`data`), field.optional),
  );
  return js`return ${every(js`Array.isArray(data)`, ...bounds, ...elements)!};`;
}

function taggedTest(writer: Writer, plan: TaggedPlan): Code {
  const [objects, tuples, bare] = casesByForm(plan);
  const branch = ({ names, content }: Case): { label: Code; body: Code } => ({
    label: literalCode(writer, names[0]),
    body: js`return ${content.kind === "unit" || testCode(writer, content, js`data`, js`depth`)};`,
  });
  return lines(
    objects.length > 0 &&
      js`if ($isJsonObject(data)) {\n${switchCode(propertyCode(plan.tagKey), objects.map(branch))}\n}`,
    tuples.length > 0 && js`if (Array.isArray(data)) {\n${switchCode(js`data[0]`, tuples.map(branch))}\n}`,
    bare.length > 0 && switchCode(js`data`, bare.map(branch)),
    js`return false;`,
  );
}

function collectionTest(writer: Writer, plan: CollectionPlan, isCollection: Code, header: Code): Code {
  const keyTest = plan.kind === "pairs" && partTest(writer, plan.key, js`key`);
  const test = every(keyTest, partTest(writer, plan.item, js`item`));
  if (!test) return js`return ${isCollection};`;
  return js`if (!(${isCollection})) return false;
    for (const ${header}) if (!(${test})) return false;
    return true;`;
}

function testStatements(writer: Writer, plan: Plan): Code {
  if (plan.kind === "object") return objectTest(writer, plan);
  if (plan.kind === "tuple") return tupleTest(writer, plan);
  if (plan.kind === "tagged") return taggedTest(writer, plan);
  if (plan.kind === "list") return collectionTest(writer, plan, js`Array.isArray(data)`, js`item of data`);
  if (plan.kind === "dictionary" && isAnyString(plan.key))
    return collectionTest(writer, plan, js`$classTag(data) === "Object"`, js`item of Object.values(data)`);
  if (plan.kind === "adapted" && plan.inner.kind === "list")
    return collectionTest(writer, plan.inner, js`$isBuiltIn(data, "Set")`, js`item of data`);
  if (plan.kind === "adapted" && plan.inner.kind === "pairs")
    return collectionTest(writer, plan.inner, js`$isBuiltIn(data, "Map")`, js`[key, item] of data`);
  if (plan.kind !== "constrained") return js`return ${testByReader(writer, plan)};`;
  // Only code inside a class can reach its private fields.
  return js`return (() => {\n${testStatements(writer, plan.inner)}\n})() && ${new ConstraintCode(writer, plan, js`data`).allMet()};`;
}

/** The statements of a plan's predicate. */
export function predicateBody(writer: Writer, plan: Plan): Code {
  const inline = testInline(writer, plan, js`data`, js`depth`);
  if (inline) return js`return ${inline};`;
  return lines(isRecursive(plan) && js`if (depth >= 512) return false;`, testStatements(writer, plan));
}
