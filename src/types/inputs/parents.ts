import { unlessProblem } from "../../diagnostics/problems";
import { hasPrivateMembers } from "../from-syntax/class-facts";
import { constructorOf } from "../from-syntax/classes";
import { ancestry } from "../model/ancestry";
import { memberKey } from "../model/combine";
import { resolved } from "../model/resolve-deferred";
import type { ClassInfo, ObjectType, Type } from "../model/type";
import { unfold } from "../model/unfold";
import type { Model } from "./model";
import type { DeriveTraits } from "./registry";

/** Whether a parent in another file has something that these derives cannot find on an instance. */
export function gainsFromParent(model: Model, type: Type, derives: readonly DeriveTraits[]): boolean {
  const entering = derives.filter(({ needs }) => needs?.entersFields);
  if (entering.length === 0) return false;
  const names = entering.map(({ name }) => name);
  const isUseful = (parent: ClassInfo): boolean =>
    entering.some(({ needs }) => needs?.parent?.(parent, model.types)) ||
    (hasPrivateMembers(parent) && model.inputs.isDerived(parent.declaration, names));
  const look = (): boolean => {
    const parents = ancestry(resolved(type)).flatMap((each) => (each.kind === "object" && each.class) || []);
    return parents.slice(ancestry(type).length - 1).some(isUseful);
  };
  return unlessProblem(() => model.peek(look)) ?? false;
}

function hasRequiredParameter({ members, class: info }: ObjectType): boolean {
  const isOptional = (field: string): boolean => members.some((each) => memberKey(each) === field && each.optional);
  return info!.parameters.some(({ field, hasDefault }) => field !== undefined && !hasDefault && !isOptional(field));
}

/** A class works without the fields of a parent in another file, unless it must build, print, skip or store them. */
export function needsParent(model: Model, type: Type, own: ObjectType, derives: readonly DeriveTraits[]): boolean {
  const isAffected = ({ name, needs }: DeriveTraits): boolean =>
    Boolean(needs?.entersFields) && model.resolutionPolicy.affectsDerive(type, name);
  if (derives.some(isAffected)) return true;
  if (derives.some((derive) => derive.isStored && gainsFromParent(model, type, [derive]))) return true;

  const constructs = derives.some((derive) => derive.constructs);
  if (constructs && own.class!.parameters.some(({ field }) => field === undefined)) return true;
  const inheritsConstructor = constructs && !constructorOf(own.class!.node);
  const names = derives.flatMap(({ needs }) => needs?.inheritedNames?.(type, own, model.types) ?? []);
  if (names.length === 0 && !inheritsConstructor) return false;

  const whole = unlessProblem(() => model.peek(() => unfold(resolved(type))));
  if (whole?.kind !== "object") return false;
  return whole.members.some(({ name }) => names.includes(name)) || (inheritsConstructor && hasRequiredParameter(whole));
}
