import * as t from "@babel/types";
import { groupBy, unique } from "../../../collections";
import { keyName, memberName } from "../../../syntax";
import { inheritanceChain, UNDEFINED, type ClassInfo, type Literal } from "../../../types";
import { delegatesOf, hasOnlyBareTags, isBigInt, jsonLiteral, mayBeMissing, textLiteral } from "../plan";
import type { ObjectPlan, Plan, TaggedPlan } from "../plan";

/** A key that tells one member of a union from others, and the values that this member has there. */
interface Discriminant {
  key: string;
  values: Literal[];
}

const ABSENT = [UNDEFINED, jsonLiteral(UNDEFINED)];

function tagsOf({ cases }: TaggedPlan): Literal[] {
  return cases.flatMap(({ names }) => names.flatMap((name) => (name.value == null ? [name, UNDEFINED] : [name])));
}

/** All the data that a plan reads, if that is a list of literals. */
function literalsRead(plan: Plan): Literal[] | undefined {
  if (plan.kind === "literal") return isBigInt(plan) ? undefined : [plan.literal];
  if (plan.kind === "tagged") return !plan.other && hasOnlyBareTags(plan) ? tagsOf(plan) : undefined;
  const each =
    plan.kind === "choice" || plan.kind === "constrained" ? delegatesOf(plan).map(literalsRead) : [undefined];
  return each.every((literals) => literals !== undefined) ? each.flat() : undefined;
}

/** The texts that a class stores in `name`, by a field or by an assignment. */
function assignedNames({ node }: ClassInfo): string[] {
  const names: string[] = [];
  t.traverseFast(node.body, (each) => {
    const isField = t.isClassProperty(each) && !each.static && keyName(each.key) === "name";
    const isStore =
      t.isAssignmentExpression(each) && t.isMemberExpression(each.left) && memberName(each.left) === "name";
    if (isField || isStore) t.traverseFast(each, (part) => void (t.isStringLiteral(part) && names.push(part.value)));
  });
  return names;
}

/** The names that an error of this class is likely to have. A class that sets none has that of its built-in parent. */
function errorNamesOf(plan: Plan): string[] | undefined {
  if (plan.kind === "error") return [plan.class];
  if (plan.kind !== "object" || !plan.error?.texts.includes("name") || !plan.variant.class) return undefined;
  const assigned = inheritanceChain(plan.variant.class).map(assignedNames);
  return [plan.variant.class.declaration.name, ...(assigned.find(({ length }) => length > 0) ?? [plan.error.class])];
}

function literalFieldsOf({ fields }: ObjectPlan): Discriminant[] {
  return fields.flatMap((field) => {
    const [key, alias] = field.keys;
    const values = !field.flatten && alias === undefined && !(key in Object.prototype) && literalsRead(field.plan);
    return values ? [{ key, values: mayBeMissing(field) ? [...values, ...ABSENT] : values }] : [];
  });
}

function candidatesOf(plan: Plan): Discriminant[] {
  if (plan.kind === "constrained") return candidatesOf(plan.inner);
  const names = errorNamesOf(plan);
  if (names) return [{ key: "name", values: unique(names).map(textLiteral) }];
  if (plan.kind === "object") return literalFieldsOf(plan);
  if (plan.kind !== "tagged" || plan.other) return [];
  const hasOnlyObjects = plan.tagging === "own" && plan.cases.every(({ variant }) => variant.form === "object");
  const holdsTag = hasOnlyObjects || plan.tagging === "internal" || plan.tagging === "adjacent";
  return holdsTag ? [{ key: plan.tagKey, values: tagsOf(plan) }] : [];
}

/** An error whose name no member has is read as `Error`, so that goes ahead of the classes with names of their own. */
function withErrorFirst(members: Plan[]): Plan[] {
  const general = members.find((member) => errorNamesOf(member)?.includes("Error"));
  if (general?.kind !== "error") return members;
  const others = members.filter((member) => member !== general);
  return others.toSpliced(members.findIndex(errorNamesOf), 0, general);
}

/** The members in the order in which they are tried, each with the discriminant whose key it shares with most others. */
export function withDiscriminants(members: Plan[]): { plan: Plan; discriminant?: Discriminant }[] {
  const plans = withErrorFirst(members);
  const candidates = plans.map(candidatesOf);
  const byKey = groupBy(candidates.flat(), ({ key }) => key);
  const uses = ({ key }: Discriminant): number => byKey.get(key)!.length;
  return plans.map((plan, index) => {
    const shared = candidates[index]!.filter((each) => uses(each) > 1);
    return { plan, discriminant: shared.sort((a, b) => uses(b) - uses(a))[0] };
  });
}
