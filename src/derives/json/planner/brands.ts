import { only, remember, unique } from "../../../collections";
import { NOWHERE } from "../../../source";
import { describe, intersect, leavesOf, memberNamed, namesOf, unfold } from "../../../types";
import type { Intersection, Member, Type, Types, Variant } from "../../../types";
import { hasOptions } from "../options";
import { refuseType } from "./built-ins";
import type { Planner, Usage } from "./planner";

/** Narrower than for a primitive, since an object may well have a `brand` or a `__typename`. */
const BRAND_NAME = /^_+\w*(brand|opaque|nominal|flavou?r|phantom)_*$/i;

function operandsOf(type: Type): readonly Type[] {
  return (unfold(type) as Intersection).operands ?? [];
}

function isBrandMember({ name, optional, type }: Member): boolean {
  return BRAND_NAME.test(name) || (!optional && leavesOf(type()).length === 0);
}

/** Whether an operand of `&` exists only for the type checker. If it has keys that cannot be named, they are symbols. */
function isBrand(type: Type): boolean {
  const inner = unfold(type);
  if (inner.kind !== "object" || inner.index || inner.builtIn || inner.problem || inner.class) return false;
  return !inner.hasParameter && inner.members.every(isBrandMember);
}

/** Plans are cached by type. If each call made a new type, planning a recursive branded type would never end. */
const unbrandedTypes = (): Map<Type, Type | undefined> => new Map();

/** The object that is left of an intersection without its brands, if it has any. */
export function unbranded(types: Types, type: Type): Type | undefined {
  const inner = unfold(type);
  const operands = operandsOf(type);
  if (inner.kind !== "object" || operands.length === 0) return undefined;
  return remember(types.cached(unbrandedTypes), inner, () => {
    const real = operands.filter((each) => !isBrand(each)).map((each) => unbranded(types, each) ?? each);
    const isChanged = real.length > 0 && operands.some((operand) => !real.includes(operand));
    return isChanged ? (only(real) ?? intersect(real, NOWHERE)) : undefined;
  });
}

/** A variant of a tagged union without what its brands add. */
export function unbrandedVariant({ types }: Planner, variant: Variant): Variant {
  const base = variant.object && unbranded(types, variant.object);
  const bare = base && unfold(base);
  if (bare?.kind !== "object") return variant;
  return { ...variant, fields: variant.fields.filter(({ name }) => memberNamed(bare, name)), open: Boolean(bare.open) };
}

function hasJsonAttributes({ types }: Planner, type: Type, { span }: Usage): boolean {
  if (namesOf(type).length === 0) return false;
  const { attributes } = types.shapeOf(type, span);
  return hasOptions(attributes) || Boolean(attributes.get("with") ?? attributes.get("repr")?.integer);
}

/** The outermost operands of `&`, however deeply nested, whose attributes change their JSON. */
function annotatedOperands(planner: Planner, type: Type, usage: Usage): Type[] {
  const found = operandsOf(type)
    .filter((each) => unfold(each).kind === unfold(type).kind)
    .flatMap((each) => (hasJsonAttributes(planner, each, usage) ? [each] : annotatedOperands(planner, each, usage)));
  return unique(found);
}

function patternOf(type: Type): string | undefined {
  const inner = unfold(type);
  return inner.kind === "primitive" ? inner.pattern?.source : undefined;
}

/** The `Email` of `Email & { __verified: true }`: the type whose JSON a branded one has. */
export function brandedBase(planner: Planner, type: Type, usage: Usage): Type | undefined {
  const inner = unfold(type);
  if (inner.kind === "object") return unbranded(planner.types, type);
  if ("extras" in inner && inner.extras) return undefined;
  const annotated = annotatedOperands(planner, type, usage);
  const implied = annotated.flatMap((operand) => annotatedOperands(planner, operand, usage));
  const [base, second] = annotated.filter((operand) => !implied.includes(operand));
  if (second) refuseType(type, usage, `\`${describe(base!)}\` and \`${describe(second)}\` each say how it is carried`);
  if (base && patternOf(base) !== patternOf(type))
    refuseType(type, usage, `\`${describe(base)}\` says how it is carried, and knows nothing of the template`);
  return base;
}
