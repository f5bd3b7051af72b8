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
interface Trials {
  /** By union, then by data. */
  outcomes?: Map<unknown, Map<unknown, Outcome>>;
  /** For each piece of data, what the union that read it last has left out. */
  dropped?: Map<unknown, number>;
  sizes?: Map<unknown, number>;
  /** The objects around the one that is being measured. */
  ancestors: unknown[];
}

type TrialIssues = Issues & { trials?: Trials };

/** Counts the values in some data that a reader leaves out. It is 0 for a reader that keeps all. */
type Measure = ((data: unknown, trials: Trials) => number) | 0;

/** A member may have a tag: a key, and the values that it expects there. */
type Member = [read: Reader, measure: Measure, tagKey?: string, tags?: unknown[]];

/** The first member that reads a string, number, boolean or null. If one fails only by a constraint, that is the issue. */
export function readFirstFit(members: Reader[], wanted: string, data: unknown, issues: TrialIssues, key: Key): unknown {
  let unmet: Issues | undefined;
  for (const read of members) {
    const trial: TrialIssues = [];
    trial.trials = issues.trials;
    const value = read(data, trial, undefined, 0);
    if (!trial.length) return value;
    if ("code" in trial[0]!) unmet ??= trial;
  }
  return unmet ? copyIssues(unmet, issues, key) : mismatch(issues, wanted, data, key);
}

/** If the data has the tag of some member, the members with another tag are out. */
function candidatesFor(data: Bag, members: Member[]): Member[] {
  const hasTag = (member: Member): boolean | undefined => member[3]?.includes(data[member[2]!]);
  return members.some(hasTag) ? members.filter((member) => hasTag(member) !== false) : members;
}

/** The failure with the fewest issues and unknown values. An array of the wrong length was not looked into, so it is last. */
function closestOf(failures: [Issues, Measure][], data: Bag, trials: Trials): Outcome {
  const outcomes = failures.map(([issues, measure]) => ({ issues, dropped: measure && measure(data, trials) }));
  const distanceOf = ({ issues, dropped }: Outcome): number =>
    Array.isArray(data) && !issues[0]!.path.length ? Infinity : dropped + issues.length;
  return outcomes.reduce((best, each) => (distanceOf(each) < distanceOf(best) ? each : best));
}

function bestOutcome(members: Member[], takesFirst: boolean, data: Bag, trials: Trials, depth?: number): Outcome {
  const failures: [Issues, Measure][] = [];
  let best: Outcome | undefined;
  for (const member of candidatesFor(data, members)) {
    const issues: TrialIssues = [];
    issues.trials = trials;
    const value = member[0](data, issues, undefined, depth);
    const measure = member[1];
    if (issues.length) {
      failures.push([issues, measure]);
      continue;
    }
    const dropped = measure && measure(data, trials);
    if (!best || dropped < best.dropped) best = { value, issues, dropped };
    if (takesFirst || !dropped) break;
  }
  return best ?? closestOf(failures, data, trials);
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
  issues: TrialIssues,
  key: Key,
  depth?: number,
): unknown {
  const { trials } = issues;
  const known = trials && outcomesOf(union, trials);
  const outcome = known?.get(data) ?? bestOutcome(members, takesFirst, data, trials ?? { ancestors: [] }, depth);
  known?.set(data, outcome);
  if (trials) (trials.dropped ??= new Map()).set(data, outcome.dropped);
  return outcome.issues.length ? copyIssues(outcome.issues, issues, key) : outcome.value;
}

function outcomesOf(union: Reader, trials: Trials): Map<unknown, Outcome> {
  const outcomes = (trials.outcomes ??= new Map());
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

/** Sums what is left out of each entry, by the measure in `fields` or else by `others`. */
export function droppedFrom(
  data: unknown,
  trials: Trials,
  fields: Record<string, Measure>,
  others: Measure = sizeOf,
): number {
  const { ancestors } = trials;
  if (!isObject(data) || ancestors.length >= 512 || ancestors.includes(data)) return 0;
  ancestors.push(data);
  let dropped = 0;
  for (const key of Object.keys(data)) {
    const measure = hasOwn(fields, key) ? fields[key] : others;
    if (measure) dropped += measure(data[key], trials);
  }
  ancestors.pop();
  return dropped;
}

function sizeOf(data: unknown, trials: Trials): number {
  if (!isObject(data)) return data === undefined ? 0 : 1;
  const sizes = (trials.sizes ??= new Map());
  if (!sizes.has(data)) sizes.set(data, 1 + droppedFrom(data, trials, {}));
  return sizes.get(data)!;
}

export function droppedByUnion(data: unknown, trials: Trials): number {
  return trials.dropped?.get(data) ?? 0;
}

/** The measure of a field that reads `null` as absent. */
export function droppingNull(measure: Measure): Measure {
  return (data, trials) => (data === null ? 1 : measure && measure(data, trials));
}
