import { builtInOf } from "../../built-ins";
import { ancestry } from "../model/ancestry";
import { constraintOf, type Type } from "../model/type";
import { unfold } from "../model/unfold";

export { ancestry };
export { constructorOf } from "./constructors";

export function descendsFromError(type: Type): boolean {
  const bound = constraintOf(unfold(type));
  if (bound && unfold(bound).kind !== "unknown") return descendsFromError(bound);
  const isError = (each: Type | undefined): boolean => builtInOf(each)?.isError === true;
  return ancestry(type).some((each) => isError(each) || (each.kind === "object" && isError(each.builtIn)));
}
