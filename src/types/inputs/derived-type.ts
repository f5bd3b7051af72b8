import { only } from "../../collections";
import { unlessProblem } from "../../diagnostics";
import { hasPrivateMembers } from "../from-syntax/classes/facts";
import { constructorOf } from "../from-syntax/classes/constructors";
import { ancestry, classesOf } from "../model/ancestry";
import { memberKey } from "../model/operators/combine";
import { isDeferred } from "../model/deferred/parts";
import { resolved, withResolvedTags } from "../model/deferred/resolve";
import type { ClassInfo, ObjectType, Type } from "../model/type";
import { leavesOf, primitiveOf, problemOf, unfold } from "../model/unfold";
import type { Model } from "./model";
import type { DeriveTraits } from "./registry";

/** Whether to read a deferred type. If a `useful` one cannot be read, the derives do without it. */
type Need = "required" | "useful" | "needless";
type Derives = readonly DeriveTraits[];

/** The type that a call names, as far as its derives need it read. `ResolutionPolicy` does the same for its fields. */
export function derivedType(model: Model, type: Type, tag: string | undefined, derives: Derives): Type {
  if (!isDeferred(type)) return withResolvedTags(type, tag);
  const read = (): Type => withResolvedTags(resolved(type), tag);
  const need = needFor(model, type, derives);
  if (need === "needless") return type;
  return need === "required" ? read() : (unlessProblem(read) ?? type);
}

function needFor(model: Model, type: Type, derives: Derives): Need {
  const leaves = leavesOf(type);
  if (leaves.length === 0 || leaves.some(problemOf)) return "required";
  const own = only(leaves);
  if (own?.kind === "object" && own.class) return needForParent(model, type, own, derives);
  if (derives.some(({ name }) => model.resolutionPolicy.affectsDerive(type, name))) return "required";
  // Only a derive that goes into fields can handle a wholly unknown value at run time.
  if (own?.kind === "unknown" && !derives.every(entersFields)) return "required";
  if (!own || own.kind === "object") return "useful";
  const targets = derives.map(({ needs }) => needs?.target);
  const isNumber = /number|bigint/.test(primitiveOf(type) ?? "");
  return targets.includes("members") && !targets.includes("whole") && !isNumber ? "useful" : "needless";
}

function entersFields({ needs }: DeriveTraits): boolean {
  return needs?.entersFields ?? false;
}

/** A class works without the fields of a parent in another file, unless it must build, print, skip or store them. */
function needForParent(model: Model, type: Type, own: ObjectType, derives: Derives): Need {
  const entering = derives.filter(entersFields);
  const isRequired =
    entering.some(({ name }) => model.resolutionPolicy.affectsDerive(type, name)) ||
    entering.some((derive) => derive.isStored && gainsFromParent(model, type, [derive])) ||
    usesInheritedFields(model, type, own, derives);
  if (isRequired) return "required";
  return entering.length > 0 && gainsFromParent(model, type, entering) ? "useful" : "needless";
}

/** Whether a parent in another file has something that these derives cannot find on an instance. */
function gainsFromParent({ types }: Model, type: Type, derives: Derives): boolean {
  const names = derives.map(({ name }) => name);
  const isUseful = (parent: ClassInfo): boolean =>
    derives.some(({ needs }) => needs?.parent?.(parent, types, classesOf(type)[0]!)) ||
    (hasPrivateMembers(parent) && types.isDerived(parent.declaration, names));
  const unreadParents = (): ClassInfo[] => classesOf(resolved(type)).slice(ancestry(type).length - 1);
  return unlessProblem(() => types.peek(() => unreadParents().some(isUseful))) ?? false;
}

/** Whether an attribute names a field of a parent in another file, or a derive must pass one to the constructor. */
function usesInheritedFields({ types }: Model, type: Type, own: ObjectType, derives: Derives): boolean {
  const constructs = derives.some((derive) => derive.constructs);
  if (constructs && own.class!.parameters.some(({ field }) => field === undefined)) return true;
  const inheritsConstructor = constructs && !constructorOf(own.class!.node);
  const names = derives.flatMap(({ needs }) => needs?.inheritedNames?.(type, own, types) ?? []);
  if (names.length === 0 && !inheritsConstructor) return false;

  const whole = unlessProblem(() => types.peek(() => unfold(resolved(type))));
  if (whole?.kind !== "object") return false;
  return whole.members.some(({ name }) => names.includes(name)) || (inheritsConstructor && hasRequiredParameter(whole));
}

function hasRequiredParameter({ members, class: info }: ObjectType): boolean {
  const isOptional = (field: string): boolean => members.some((each) => memberKey(each) === field && each.optional);
  return info!.parameters.some(({ field, hasDefault }) => field !== undefined && !hasDefault && !isOptional(field));
}
