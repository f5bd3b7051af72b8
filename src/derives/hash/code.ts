// Apart from skips, this code gives what `hashUnknown` gives for the same value. So a stored hash does not depend on how
// much of a type could be read.
import { js, type Code } from "../../code";
import { only } from "../../collections";
import { fieldCode, lambda, tagCode, type DeriveContext, type Member, type Writer } from "../../emit/code";
import { mayCycle, typeOfValue, type Field, type Invocation, type Shape, type Variant } from "../../types";
import { hasDerivedEquals, refuseWrittenEquals } from "../shared/traversal/classes";
import { bodyCode, branchCode, ifUndeclared, parameterAt } from "../shared/traversal/code";
import type { PlanBy, RestPlan, ValuePlan } from "../shared/traversal/plan";
import { HASHING, HashPlanner, type HashPlan } from "./plan";

const HASH_OF: Record<string, Code> = { string: js`$hashText`, number: js`$hashNumber`, boolean: js`$hashBoolean` };
const SUM_OF = { array: js`$sumItems`, set: js`$sumSet`, map: js`$sumMap`, record: js`$sumProperties` };

/** `kind` is the one `typeof` that the value can have, if there is one. */
function primitiveHash(kind: string | undefined, value: Code): Code {
  return js`${HASH_OF[kind ?? ""] ?? js`$hashPrimitive`}(${value})`;
}

/** `depth` is the number of callbacks that the code is nested in. */
function valueHash(writer: Writer, plan: ValuePlan, value: Code, depth = 0): Code {
  switch (plan.by) {
    case "primitive":
      return primitiveHash(only([...plan.kinds]), value);
    case "identity":
      return primitiveHash(undefined, value);
    case "owner":
      return js`$hashWith(${writer.names.expression(plan.owner)}, ${value})`;
    case "method":
      return plan.isWritten ? js`$hashByOwn(${value})` : js`${value}.hash()`;
    case "shape":
      return shapeHash(writer, plan, value);
    case "items":
      return itemsHash(writer, plan, value, depth);
    case "builtIn":
      return plan.builtIn.hash!(value);
    case "nullable":
      return js`(${value} == null ? $hashPrimitive(${value}) : ${valueHash(writer, plan.present, value, depth)})`;
    case "members":
      return branchCode(writer, plan, value, (member) => valueHash(writer, member, value, depth));
    case "runTime":
      return js`$hashUnknown(${value})`;
  }
}

function callback(writer: Writer, plan: ValuePlan, depth = 0): Code {
  const item = parameterAt("item", depth);
  return lambda([item], valueHash(writer, plan, item, depth + 1), { mayBeHelper: true });
}

function shapeHash(writer: Writer, { shape, mayHaveMethod }: PlanBy<"shape">, value: Code): Code {
  const reusable = { derive: "Hash", member: "hash", usesState: mayCycle(shape.type) };
  const hash = js`${writer.reuse(shape, reusable, () => routineFor(writer, shape))}(${value})`;
  if (!mayHaveMethod) return hash;
  return js`(${hasDerivedEquals(writer, shape.type) ? js`$hashByMethod` : js`$hashByOwn`}(${value}) ?? ${hash})`;
}

function itemsHash(writer: Writer, { container, item, key }: PlanBy<"items">, value: Code, depth: number): Code {
  const hashOf = (inner: Writer, items: Code, at: number): Code => {
    const callbacks = (key ? [key, item] : [item]).map((plan) => callback(inner, plan, at));
    return js`$hashObject(${SUM_OF[container.kind]}(${items}, ${js.join(callbacks)}))`;
  };
  if (!mayCycle(container)) return hashOf(writer, value, depth);
  const body = (inner: Writer): Code =>
    js`return $descend(value, ${inner.position.caller!}, () => ${hashOf(inner, js`value`, 0)});`;
  return js`${writer.routine(container, "hash", ["value"], body)}(${value})`;
}

/** The terms for being an array, and for the tag. */
function headTerms({ shape, variant: { tag, form }, fields }: HashPlan): Code[] {
  const kind = tag && typeOfValue(tag.value);
  if (form === "object")
    return kind ? [js`$hashField(${shape.tagField!}, ${primitiveHash(kind, tagCode(shape))})`] : [];
  // The sum of a rest element has the seed in it.
  const seed = [...fields.keys()].some(({ access }) => access === "rest") ? [] : [js`$listSeed`];
  return kind ? [...seed, js`$hashItem(0, ${primitiveHash(kind, js`value[0]`)})`] : seed;
}

function fieldTerm(writer: Writer, variant: Variant, field: Field, plan: ValuePlan): Code {
  if (field.access === "rest") return js`$sumItems(value, ${callback(writer, plan)}, ${Number(field.name)})`;
  const hash = valueHash(writer, plan, fieldCode(writer, variant, field));
  if (field.access === "element") return js`$hashItem(${Number(field.name)}, ${hash})`;
  return js`$hashField(${field.name}, ${hash})`;
}

/** The terms for what a value holds besides its fields. */
function restTerms(writer: Writer, plan: HashPlan, { declared, other, builtIn, item, key }: RestPlan): Code[] {
  const { shape, variant, isMethod } = plan;
  const callbacks = [item, key].flatMap((each) => (each ? callback(writer, each) : []));
  const mayHaveContents = builtIn !== undefined || !(variant.isWhole || variant.index);
  const contents = mayHaveContents ? [js`$sumContents(${js.join([js`value`, ...callbacks])})`] : [];
  const overridable = isMethod || hasDerivedEquals(writer, shape.type) ? HASHING.methods : [];
  const properties = js`$sumProperties(value, ${callback(writer, other)}, ${declared})`;
  return [...contents, ifUndeclared(writer, plan, overridable, properties)];
}

function variantHash(writer: Writer, plan: HashPlan): Code {
  const { variant, isMethod, rest } = plan;
  const fields = [...plan.fields];
  if (variant.form === "literal") return js`$hashPrimitive(value)`;
  if (variant.form === "newtype") return fields[0] ? valueHash(writer, fields[0][1], js`value`) : js`0`;
  const terms = [
    ...headTerms(plan),
    ...fields.map(([field, each]) => fieldTerm(writer, variant, field, each)),
    ...(rest ? restTerms(writer, plan, rest) : []),
    ...(plan.needsParent ? [js`$hashItem(-2, super.hash())`] : []),
  ];
  const hash = js`$hashObject(${terms.length > 0 ? js.join(terms, " + ") : 0})`;
  if (variant.isWhole && !fields.some(([{ type }]) => mayCycle(type))) return hash;
  const reader = isMethod ? writer.names.declaration(variant.class!.declaration) : writer.position.caller!;
  return js`$descend(value, ${reader}, () => ${hash})`;
}

/** `result` turns the signed hash of the value into what is returned. */
function statementsFor(writer: Writer, shape: Shape, result = (hash: Code): Code => hash): Code {
  return bodyCode(writer, new HashPlanner(writer, HASHING, writer.position.insideClass).body(shape), {
    value: (plan) => js`return ${result(valueHash(writer, plan, js`value`))};`,
    variant: (plan) => js`return ${result(variantHash(writer, plan))};`,
    // The owner's companion would first ask the value for a method of its own, and so might give another hash.
    owner: (plan) => js`return ${result(js`${routineFor(writer, plan.shape)}(value)`)};`,
    unknownVariant: js`return 0;`,
  });
}

function routineFor(writer: Writer, shape: Shape): Code {
  return writer.routine(shape, "hash", ["value"], (inner) => statementsFor(inner, shape));
}

export function hashMember(context: DeriveContext, invocation: Invocation): Member {
  const { shape, input } = invocation;
  refuseWrittenEquals(context, invocation, "hash");
  const unsigned = (hash: Code): Code => js`${hash} >>> 0`;
  const body = (writer: Writer): Code =>
    input?.site.kind === "class"
      ? statementsFor(writer, shape, unsigned)
      : js`return ${unsigned(valueHash(writer, new HashPlanner(writer, HASHING).companion(shape), js`value`))};`;
  return { name: "hash", parameters: ["value"], body };
}
