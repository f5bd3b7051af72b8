import { only, remember, unique } from "../../../collections";
import type { Intersection } from "../../../types/model/combine";
import { intersect } from "../../../types/model/intersect";
import { describe } from "../../../types/model/relate";
import type { Shape, Variant } from "../../../types/shapes/shape";
import { memberNamed } from "../../../types/shapes/tags";
import type { Member, Type } from "../../../types/model/type";
import { leavesOf, namesOf, unfold } from "../../../types/model/unfold";
import { NOWHERE } from "../../../source";
import { refuseType } from "./built-ins";
import { hasOptions } from "./options";
import type { Planner, Use } from "./planner";
import { objectsOf } from "./rests";

/** Narrower than for a primitive, since an object may well have a `brand` or a `__typename`. */
const MARK = /^_+\w*(brand|opaque|nominal|flavou?r|phantom)_*$/i;

function operandsOf(type: Type): readonly Type[] {
  return (unfold(type) as Intersection).operands ?? [];
}

function isMark({ name, optional, type }: Member): boolean {
  return MARK.test(name) || (!optional && leavesOf(type()).length === 0);
}

/** An operand that only the checker sees. If it has keys that cannot be named, they are symbols. */
function isBrand(type: Type): boolean {
  const inner = unfold(type);
  if (inner.kind !== "object" || inner.index || inner.builtIn || inner.problem || inner.class) return false;
  return !inner.hasParameter && inner.members.every(isMark);
}

const unbrandedTypes = new WeakMap<Type, Type | undefined>();

/** The object that is left of an intersection without its brands, if it has any. */
export function unbranded(type: Type): Type | undefined {
  const inner = unfold(type);
  const operands = operandsOf(type);
  if (inner.kind !== "object" || operands.length === 0) return undefined;
  return remember(unbrandedTypes, inner, () => {
    const real = operands.filter((operand) => !isBrand(operand)).map((operand) => unbranded(operand) ?? operand);
    const isChanged = real.length > 0 && operands.some((operand) => !real.includes(operand));
    return isChanged ? (only(real) ?? intersect(real, NOWHERE)) : undefined;
  });
}

/** A variant of a tagged union without what its brands add. */
export function unbrandedVariant(shape: Shape, variant: Variant): Variant {
  const object = variant.form === "object" ? only(objectsOf(shape, variant)) : undefined;
  const base = object && unbranded(object);
  const bare = base && unfold(base);
  if (bare?.kind !== "object") return variant;
  return { ...variant, fields: variant.fields.filter(({ name }) => memberNamed(bare, name)), open: Boolean(bare.open) };
}

function saysHowCarried({ types }: Planner, type: Type, { span }: Use): boolean {
  if (namesOf(type).length === 0) return false;
  const { attributes } = types.shapeOf(type, span);
  return hasOptions(attributes) || Boolean(attributes.get("with") ?? attributes.get("repr")?.integer);
}

/** The outermost operands of `&`, however deeply nested, whose attributes say how they are carried. */
function annotatedOperands(planner: Planner, type: Type, use: Use): Type[] {
  const found = operandsOf(type)
    .filter((operand) => unfold(operand).kind === unfold(type).kind)
    .flatMap((operand) =>
      saysHowCarried(planner, operand, use) ? [operand] : annotatedOperands(planner, operand, use),
    );
  return unique(found);
}

function patternOf(type: Type): string | undefined {
  const inner = unfold(type);
  return inner.kind === "primitive" ? inner.pattern?.source : undefined;
}

/** The type that an intersection is carried as, if it only puts a brand on that one. */
export function brandedBase(planner: Planner, type: Type, use: Use): Type | undefined {
  const inner = unfold(type);
  if (inner.kind === "object") return unbranded(type);
  if ("extras" in inner && inner.extras) return undefined;
  const annotated = annotatedOperands(planner, type, use);
  const implied = annotated.flatMap((operand) => annotatedOperands(planner, operand, use));
  const [base, rival] = annotated.filter((operand) => !implied.includes(operand));
  if (rival) refuseType(type, use, `\`${describe(base!)}\` and \`${describe(rival)}\` each say how it is carried`);
  if (base && patternOf(base) !== patternOf(type))
    refuseType(type, use, `\`${describe(base)}\` says how it is carried, and knows nothing of the template`);
  return base;
}
