// A drop counter is a function that counts the values in some data that a reader leaves out, such as those under
// unknown keys. A union picks the member that drops the fewest. A plan that drops nothing has no counter, written `0`.
import { js, keyCode, NOTHING, propertyOf, type Code, type Value } from "../../../code";
import { findMap } from "../../../collections";
import { switchCode, type Writer } from "../../../emit/code";
import { functionName } from "../code";
import { delegatesOf, keysOf, mayAccept, membersOfKind, nonNullOf, soleMemberOf } from "../plan";
import type { ObjectPlan, Plan, TaggedPlan, TuplePlan } from "../plan";
import { labelsOf } from "./tagged";

type Counter = Code | undefined;

/** The counter for each known key, and for all other keys. Without `others`, those are dropped. */
interface CounterTable {
  byKey: [key: string, counter?: Counter][];
  others?: Value;
}

function dropsNothing(plan: Plan): boolean {
  if (plan.kind === "custom") return !plan.layout;
  return ["any", "unit", "guard"].includes(plan.kind) || !(mayAccept(plan, "array") || mayAccept(plan, "object"));
}

export function dropCounterOf(writer: Writer, plan: Plan): Counter {
  if (plan.kind === "custom" && plan.layout) return dropCounterOf(writer, plan.layout());
  if (dropsNothing(plan) || ("item" in plan && dropsNothing(plan.item))) return undefined;
  const inner = plan.kind === "wrapper" || "inner" in plan ? delegatesOf(plan)[0] : soleMemberOf(plan);
  if (inner) return dropCounterOf(writer, inner);
  return writer.hoist(plan, "drops", functionName("drops", plan), (name) => {
    return js`function ${name}(data, shared) {\n${counterBody(writer, plan)}\n}`;
  });
}

function countCode(counter: Counter): Code {
  return counter ? js`${counter}(data, shared)` : js`0`;
}

function sumCode({ byKey, others }: CounterTable): Code {
  const counters = new Map(byKey as [string, Counter][]);
  const entries = [...counters].map(([key, counter]) => js`${keyCode(key)}: ${counter ?? 0}`);
  return js`$droppedFrom(data, shared, { ${js.join(entries)} }${others === undefined ? NOTHING : js`, ${others}`})`;
}

/** Keeps whatever is under a plan's keys. */
function keptKeys(plan: Plan): CounterTable {
  const { keys, takesRest } = keysOf(plan);
  return { byKey: keys.map((key) => [key]), others: takesRest ? 0 : undefined };
}

function objectTable(writer: Writer, object: ObjectPlan): CounterTable {
  const parts = object.fields.map(({ plan, keys, flatten, nullIsMissing }): CounterTable => {
    if (flatten) return tableOf(writer, nonNullOf(plan));
    const counter = dropCounterOf(writer, plan);
    return { byKey: keys.map((key) => [key, nullIsMissing ? js`$droppingNull(${counter ?? 0})` : counter]) };
  });
  if (object.index) parts.push(tableOf(writer, object.index));
  const byKey = [keptKeys(object), ...parts].flatMap((part) => part.byKey);
  return { byKey, others: findMap(parts, ({ others }) => others) };
}

function tupleTable(writer: Writer, { fields, tag }: TuplePlan): CounterTable {
  const rest = fields.find(({ access }) => access === "rest");
  const elements = fields.filter((field) => field !== rest).map(({ plan }) => dropCounterOf(writer, plan));
  const ofRest = rest?.plan.kind === "list" ? dropCounterOf(writer, rest.plan.item) : undefined;
  const counters = tag ? [undefined, ...elements] : elements;
  return { byKey: counters.map((counter, index) => [String(index), counter]), others: ofRest ?? 0 };
}

function tableOf(writer: Writer, plan: Plan): CounterTable {
  if (plan.kind === "object") return objectTable(writer, plan);
  if (plan.kind === "tuple") return tupleTable(writer, plan);
  if (!("item" in plan)) return keptKeys(plan);
  const item = dropCounterOf(writer, plan.item);
  if (plan.kind !== "pairs") return { byKey: [], others: item ?? 0 };
  const pair = sumCode({ byKey: [["1", item]], others: dropCounterOf(writer, plan.key) ?? 0 });
  return { byKey: [], others: js`(data) => ${pair}` };
}

/** What data with an unknown tag is compared with: the keys of any variant, or the tag alone if it is read as `other`. */
function unknownVariantTable({ tagging, tagKey, contentKey, cases, other }: TaggedPlan): CounterTable {
  const objects = cases.map(({ content }) => keysOf(content)).filter(({ mayBeNonObject }) => !mayBeNonObject);
  const keys = tagging === "adjacent" ? [contentKey] : objects.flatMap((each) => each.keys);
  return { byKey: [tagKey, ...(other ? [] : keys)].map((key) => [key]) };
}

function countInTagged(writer: Writer, plan: TaggedPlan): Code {
  const { tagging, tagKey, contentKey, cases } = plan;
  if (tagging === "external") {
    const byKey = cases.flatMap(({ names, content }) =>
      names.map(({ value }): [string, Counter] => [String(value), dropCounterOf(writer, content)]),
    );
    return js`return ${sumCode({ byKey })};`;
  }
  const labelled = cases.flatMap((each) => {
    const counter = dropCounterOf(writer, each.content);
    const count = tagging === "adjacent" ? sumCode({ byKey: [[tagKey], [contentKey, counter]] }) : countCode(counter);
    return labelsOf(writer, each).map((label) => ({ label, body: js`return ${count};` }));
  });
  const hasTuples = tagging === "own" && cases.some(({ variant }) => variant.form === "tuple");
  const tag = js`${hasTuples ? js`Array.isArray(data) ? data[0] : ` : NOTHING}${propertyOf(js`data`, tagKey)}`;
  const unknown = js`return ${sumCode(unknownVariantTable(plan))};`;
  return js`if (!$isObject(data)) return 0;\n${switchCode(tag, labelled, unknown)}`;
}

function counterBody(writer: Writer, plan: Plan): Code {
  if (plan.kind === "tagged" && plan.tagging !== "untagged") return countInTagged(writer, plan);
  if (plan.kind !== "tagged" && plan.kind !== "choice") return js`return ${sumCode(tableOf(writer, plan))};`;
  const [array, object] = (["array", "object"] as const).map((kind) => {
    const [first, second] = membersOfKind(plan, kind);
    return first && countCode(second ? js`$droppedByUnion` : dropCounterOf(writer, first));
  });
  return js`return ${array && object ? js`Array.isArray(data) ? ${array} : ${object}` : (array ?? object!)};`;
}
