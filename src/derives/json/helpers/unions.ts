import { mismatch, under, type Issue, type Issues, type Key, type Reader } from "./issues";
import { hasOwn, isObject, type Bag } from "../../../helpers/kinds";

/** What one member of a union made of some data. */
interface Outcome {
  value?: unknown;
  issues: Issues;
  /** How many of the data's values it left out. */
  dropped: number;
}

/** What nested unions share. Without it they would take time that is exponential in how deep they nest. */
interface SharedState {
  /** By union, then by data. */
  outcomes?: Map<unknown, Map<unknown, Outcome>>;
  /** For each piece of data, what the union that read it last has left out. */
  dropped?: Map<unknown, number>;
  sizes?: Map<unknown, number>;
  /** The objects around the one that is being counted. */
  ancestors: unknown[];
}

type UnionIssues = Issues & { shared?: SharedState };

/** Counts the values in some data that a reader leaves out. It is 0 for a reader that keeps all. */
type DropCounter = ((data: unknown, shared: SharedState) => number) | 0;

/** A member may have a tag: a key, and the values that it expects there. */
type Member = [read: Reader, countDrops: DropCounter, tagKey?: string, tags?: unknown[]];

/** The first member that reads a string, number, boolean or null. If one fails only by a constraint, that is the issue. */
export function readFirstFit(
  members: Reader[],
  expected: string,
  data: unknown,
  issues: UnionIssues,
  key: Key,
): unknown {
  let unmet: Issues | undefined;
  for (const read of members) {
    const own: UnionIssues = [];
    own.shared = issues.shared;
    const value = read(data, own, undefined, 0);
    if (!own.length) return value;
    if ("code" in own[0]!) unmet ??= own;
  }
  return unmet ? copyIssues(unmet, issues, key) : mismatch(issues, expected, data, key);
}

/** If the data has the tag of some member, the members with another tag are out. */
function candidatesFor(data: Bag, members: Member[]): Member[] {
  const hasTag = (member: Member): boolean | undefined => member[3]?.includes(data[member[2]!]);
  return members.some(hasTag) ? members.filter((member) => hasTag(member) !== false) : members;
}

/** The failure with the fewest issues and unknown values. An array of the wrong length was not looked into, so it is last. */
function closestOf(failures: [Issues, DropCounter][], data: Bag, shared: SharedState): Outcome {
  const outcomes = failures.map(([issues, countDrops]) => ({
    issues,
    dropped: countDrops && countDrops(data, shared),
  }));
  const distanceOf = ({ issues, dropped }: Outcome): number =>
    Array.isArray(data) && !issues[0]!.path.length ? Infinity : dropped + issues.length;
  return outcomes.reduce((best, each) => (distanceOf(each) < distanceOf(best) ? each : best));
}

function bestOutcome(members: Member[], takesFirst: boolean, data: Bag, shared: SharedState, depth?: number): Outcome {
  const failures: [Issues, DropCounter][] = [];
  let best: Outcome | undefined;
  for (const member of candidatesFor(data, members)) {
    const issues: UnionIssues = [];
    issues.shared = shared;
    const value = member[0](data, issues, undefined, depth);
    const countDrops = member[1];
    if (issues.length) {
      failures.push([issues, countDrops]);
      continue;
    }
    const dropped = countDrops && countDrops(data, shared);
    if (!best || dropped < best.dropped) best = { value, issues, dropped };
    if (takesFirst || !dropped) break;
  }
  return best ?? closestOf(failures, data, shared);
}

/**
 * Reads an object or array as the member that keeps the most of it, or as the first that fits if the union `takesFirst`.
 * If none fits, the issues are those of the closest. `union` is the function that calls this.
 */
export function readBestFit(
  union: Reader,
  members: Member[],
  takesFirst: boolean,
  data: Bag,
  issues: UnionIssues,
  key: Key,
  depth?: number,
): unknown {
  const { shared } = issues;
  const known = shared && outcomesOf(union, shared);
  const outcome = known?.get(data) ?? bestOutcome(members, takesFirst, data, shared ?? { ancestors: [] }, depth);
  known?.set(data, outcome);
  if (shared) (shared.dropped ??= new Map()).set(data, outcome.dropped);
  return outcome.issues.length ? copyIssues(outcome.issues, issues, key) : outcome.value;
}

function outcomesOf(union: Reader, shared: SharedState): Map<unknown, Outcome> {
  const outcomes = (shared.outcomes ??= new Map());
  if (!outcomes.has(union)) outcomes.set(union, new Map());
  return outcomes.get(union)!;
}

/** Every enclosing union copies the issues again. To keep that cheap, an issue with a very long path is copied alone. */
function copyIssues(found: Issue[], issues: Issues, key: Key): undefined {
  const mark = issues.length;
  const deep = found.find(({ path }) => path.length > 32);
  for (const issue of deep ? [deep] : found) issues.push({ ...issue, path: [...issue.path] });
  under(issues, mark, key);
}

/** Sums what is left out of each entry, by the counter in `fields` or else by `others`. */
export function droppedFrom(
  data: unknown,
  shared: SharedState,
  fields: Record<string, DropCounter>,
  others: DropCounter = sizeOf,
): number {
  const { ancestors } = shared;
  if (!isObject(data) || ancestors.length >= 512 || ancestors.includes(data)) return 0;
  ancestors.push(data);
  let dropped = 0;
  for (const key of Object.keys(data)) {
    const countDrops = hasOwn(fields, key) ? fields[key] : others;
    if (countDrops) dropped += countDrops(data[key], shared);
  }
  ancestors.pop();
  return dropped;
}

function sizeOf(data: unknown, shared: SharedState): number {
  if (!isObject(data)) return data === undefined ? 0 : 1;
  const sizes = (shared.sizes ??= new Map());
  if (!sizes.has(data)) sizes.set(data, 1 + droppedFrom(data, shared, {}));
  return sizes.get(data)!;
}

export function droppedByUnion(data: unknown, shared: SharedState): number {
  return shared.dropped?.get(data) ?? 0;
}

/** The counter for a field that reads `null` as absent. */
export function droppingNull(countDrops: DropCounter): DropCounter {
  return (data, shared) => (data === null ? 1 : countDrops && countDrops(data, shared));
}
