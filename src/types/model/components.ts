import { isContainer, type Type } from "./type";

/** Some types make new ones for as long as they are followed. Past this many, the answer is "maybe". */
const MOST_VISITED = 20_000;

/** The types that a value of this type directly is, or holds. */
export function componentsOf(type: Type): Type[] {
  if (type.kind === "named") return [type.body()];
  if (type.kind === "union") return type.alternatives.map((each) => each.type);
  const members = "members" in type ? type.members.map((member) => member.type()) : [];
  if (type.kind === "object") return [...members, ...[type.index?.item ?? [], type.builtIn ?? []].flat()];
  const items = isContainer(type) ? [type.item, ...("key" in type ? [type.key] : [])] : [];
  return [...members, ...items, ...("extras" in type && type.extras ? [type.extras] : [])];
}

/** Whether a type, or any type inside it, passes a test. `known` keeps the answers from one call to the next. */
export function reaches(type: Type, test: (type: Type) => boolean, known?: WeakMap<Type, boolean>): boolean {
  const seen = new Set([type]);
  for (const each of seen) {
    const answer = known?.get(each);
    if (answer === false) continue;
    if (answer || seen.size > MOST_VISITED || test(each)) {
      known?.set(type, true);
      return true;
    }
    for (const component of componentsOf(each)) seen.add(component);
  }
  if (known) for (const each of seen) known.set(each, false);
  return false;
}
