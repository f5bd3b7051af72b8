// What the readers, the predicates and the writers have in common.
import { js, keyCode, NOTHING, propertyOf, type Code } from "../../code";
import { allOf, type Reusable, type Writer } from "../../emit/code";
import { isIdentifier, pascalName } from "../../names";
import { isDeep, keysOf, varyingUnionOf } from "./plan";
import type { Case, FieldPlan, ObjectPlan, Plan, TaggedPlan } from "./plan";

function nameOf(plan: Plan): string {
  if (plan.title) return pascalName(plan.title);
  if ("variant" in plan && plan.variant.tag) return pascalName(plan.target.shape.name) + plan.variant.pascal;
  if (plan.nameHint) return pascalName(plan.nameHint);
  if ("inner" in plan) return nameOf(plan.inner);
  if (plan.kind === "list") return nameOf(plan.item) + plan.class;
  return "isMap" in plan ? nameOf(plan.item) + (plan.isMap ? "Map" : "Record") : pascalName(plan.kind);
}

/** Engines do not optimise a huge function, so the variants of a larger union each get their own. */
export const MOST_INLINED_VARIANTS = 8;

export function functionName(verb: string, plan: Plan): string {
  const name = nameOf(plan);
  return verb + (isIdentifier(name) && /^[A-Z]/.test(name) ? name : "Value");
}

/** The shared function for a plan. If its type has a companion in another file, that may be the `member` there. */
export function routineFor(
  writer: Writer,
  plan: Plan,
  verb: string,
  parameters: Code,
  member: Reusable,
  body: (writer: Writer, plan: Plan) => Code,
): Code {
  const copy = (): Code =>
    writer.hotRoutine(plan, verb, functionName(verb, plan), parameters, (inner) => body(inner, plan));
  return plan.reusable ? writer.reuse(plan.reusable, member, copy) : copy();
}

/** The code of a type from another file is never written in place, so that its companion can stand in for it. */
export function isFromOtherFile({ types }: Writer, { reusable }: Plan): boolean {
  return reusable?.type.kind === "named" && !types.isLocal(reusable.type.declaration.span);
}

/** The last argument or parameter of a plan's function, which it has only if its data can nest without limit. */
export function depthArgument(plan: Plan, depth: Code = js`depth`): Code {
  return isDeep(plan) ? js`, ${depth}` : NOTHING;
}

export function lines(...statements: (Code | false | undefined)[]): Code {
  const present = statements.flatMap((each) => each || []);
  return js.join(present, "\n");
}

/** A condition. It is `undefined` where every value passes. */
export type Test = Code | undefined;

export function every(...tests: (Test | false)[]): Test {
  const needed = tests.flatMap((test) => test || []);
  return needed.length > 0 ? allOf(needed) : undefined;
}

/** A property of an object literal. It is left out unless `when` holds. With no key, its code is spread. */
export interface Entry {
  key?: string;
  code: Code;
  when?: Code;
}

export function objectCode(entries: readonly Entry[]): Code {
  const written = entries.map(({ key, code, when }) => {
    const property = key === undefined ? js`...${code}` : js`${keyCode(key)}: ${code}`;
    return when ? js`...(${when} && ${key === undefined ? code : js`{ ${property} }`})` : property;
  });
  return js`({ ${js.join(written)} })`;
}

/** Statements that return an object. Assigning is much faster than spreading, and keeps the keys in order as well. */
export function returnObject(entries: readonly Entry[], name: Code): Code {
  const first = entries.findIndex(({ when }) => when);
  const later = entries.slice(first);
  if (first < 0 || later.some(({ key }) => key === undefined || key in Object.prototype))
    return js`return ${objectCode(entries)};`;
  const stores = later.map(({ key, code, when }) => guardedBy(when, js`${propertyOf(name, key!)} = ${code};`));
  return lines(js`const ${name} = ${objectCode(entries.slice(0, first))};`, ...stores, js`return ${name};`);
}

export function guardedBy(test: Test, statement: Code): Code {
  return test ? js`if (${test}) ${statement}` : statement;
}

/**
 * An array of keys. Those of a flattened union depend on the variant for which `isCase` holds, as in
 * `["id", ...(data.kind === "a" ? ["kind", "x"] : ["kind", "y"])]`.
 */
export function keyListCode(
  object: ObjectPlan,
  keys: string[],
  isCase: (field: FieldPlan, union: TaggedPlan, each: Case) => Code,
): Code {
  const varying = object.fields.flatMap((field) => {
    const union = varyingUnionOf(object, field);
    return union && keys.includes(union.tagKey) ? [{ field, union, all: keysOf(union).keys }] : [];
  });
  const fixed = keys.filter((key) => !varying.some(({ all }) => all.includes(key)));
  const chosen = varying.map(({ field, union, all }) => {
    const branches = union.cases.map((each) => js`${isCase(field, union, each)} ? ${keysOf(each.content).keys} : `);
    return js`...(${js.join(branches, "")}${all})`;
  });
  return js`${[...fixed, ...chosen]}`;
}
