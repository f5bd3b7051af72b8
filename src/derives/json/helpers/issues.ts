import { isObject, type Bag } from "../../../helpers/kinds";

export type Key = string | number | undefined;

export interface Issue {
  /** Innermost first until the reading ends, so that each level only appends. */
  path: (string | number)[];
  message: string;
}

/** What a union read, or else the first issue of each of its members. */
interface Outcome {
  value?: unknown;
  refusals?: Issue[];
}

/** `tried` has what each untagged union has made of each piece of the data. */
export type Issues = Issue[] & { tried?: Map<unknown, Map<unknown, Outcome>> };

/** Gives the value for `data`, which its holder has under `key`. After adding an issue, what it gives means nothing. */
export type Reader = (data: unknown, issues: Issues, key?: Key, depth?: number) => unknown;

export function addIssue(issues: Issues, message: string, key?: Key): undefined {
  issues.push({ path: key === undefined ? [] : [key], message });
}

export function mismatch(issues: Issues, wanted: string, data: unknown, key?: Key): undefined {
  const kind = Array.isArray(data) ? "array" : typeof data;
  const found = data === undefined ? "nothing" : data === null ? "null" : `${/^[ao]/.test(kind) ? "an" : "a"} ${kind}`;
  addIssue(issues, `expected ${wanted}, found ${found}`, key);
}

/** Places the issues from `mark` on under a key. */
export function under(issues: Issues, mark: number, key: Key): undefined {
  issues.length = Math.min(issues.length, mark + 100);
  if (key !== undefined) for (const issue of issues.slice(mark)) issue.path.push(key);
}

/** Finds out which fields of an object are wrong, once it is known that some are. */
export function refuseFields(data: Bag, issues: Issues, key: Key, readers: Record<string, Reader>): undefined {
  const mark = issues.length;
  for (const name of Object.keys(readers)) readers[name]!(data[name], issues, name);
  // A getter may answer differently the second time.
  if (issues.length === mark) addIssue(issues, "changed while read");
  under(issues, mark, key);
}

export function checkedUnder(value: unknown, issues: Issues, mark: number, key: Key): unknown {
  return issues.length > mark ? under(issues, mark, key) : value;
}

export function mismatchedTag(issues: Issues, wanted: string, tag: unknown, tagKey: Key, key: Key): undefined {
  mismatch(issues, wanted, tag, tagKey);
  under(issues, issues.length - 1, key);
}

/** Reads the rest of a tuple, whose items the data has from `start` on. */
export function readRest(read: Reader, data: unknown[], issues: Issues, start: number, depth?: number): unknown {
  const mark = issues.length;
  const rest = read(data.slice(start), issues, undefined, depth);
  for (const { path } of issues.slice(mark)) if (path.length) path.push((path.pop() as number) + start);
  return rest;
}

/** With the list full, a recursive type is not entered again, which ends the reading of data that loops. */
export function isTooDeep(issues: Issues, key: Key, depth: number): boolean {
  if (depth < 512 && issues.length < 100) return false;
  addIssue(issues, "nested more than 512 levels deep", key);
  return true;
}

/** What a function of the user's threw. Another validator's issues keep their paths. */
export function addThrown(issues: Issues, thrown: unknown, key: Key): undefined {
  const mark = issues.length;
  const inner = isObject(thrown) && Array.isArray(thrown.issues) && thrown.issues.length ? thrown.issues : [thrown];
  for (const each of inner.slice(0, 100)) {
    const message: unknown = isObject(each) ? each.message : each;
    const steps: unknown[] = each !== thrown && Array.isArray(each?.path) ? each.path : [];
    issues.push({
      path: steps.map((step) => (isObject(step) ? step.key : step) as string).reverse(),
      message: typeof message === "string" && message ? message : "refused",
    });
  }
  under(issues, mark, key);
}

export function attempted(work: () => unknown, issues: Issues, key?: Key): unknown {
  try {
    return work();
  } catch (thrown) {
    return addThrown(issues, thrown, key);
  }
}

export function validated(read: Reader, data: unknown): { value?: unknown; issues?: Issue[] } {
  const issues: Issues = [];
  const value = read(data, issues, undefined, 0);
  if (issues.length === 0) return { value };
  return { issues: issues.slice(0, 100).map(({ path, message }) => ({ path: path.reverse(), message })) };
}

function issueText({ path, message }: Issue): string {
  const steps = path.map((step, index) =>
    /^[a-z_$][\w$]*$/i.test(String(step)) ? (index ? "." : "") + String(step) : `[${JSON.stringify(step)}]`,
  );
  return path.length ? `${steps.join("")}: ${message}` : message;
}

function issuesText(type: string, issues: Issue[]): string {
  return `Invalid ${type}: ${issues.map(issueText).join("; ")}`;
}

export function deserialized(type: string, read: Reader, data: unknown): unknown {
  const { value, issues } = validated(read, data);
  if (issues) throw Object.assign(new TypeError(issuesText(type, issues)), { issues });
  return value;
}

export function triedDeserializing(type: string, read: Reader, input: unknown): unknown {
  const { value, issues } = validated(read, input);
  if (!issues) return { ok: true, value };
  return { ok: false, error: { name: "DeserializeError", message: issuesText(type, issues), input, issues } };
}

/** Why each member of a union refused some data. The texts are cut, or those of nested unions would grow without end. */
function refusalsText(firsts: Issue[]): string {
  const texts = firsts.map(({ path, message }) => issueText({ path: [...path].reverse(), message }));
  return [...new Set(texts)]
    .slice(0, 5)
    .map((text) => (text.length > 120 ? `${text.slice(0, 120)}…` : text))
    .join(" | ");
}

/**
 * The first member of a union that reads the data. A union that holds others gives itself as `union`, and is then
 * tried once for each piece of data, however many members of the unions around it lead there.
 */
export function firstFit(
  members: Reader[],
  wanted: string,
  data: unknown,
  issues: Issues,
  key: Key,
  depth?: number,
  union?: unknown,
): unknown {
  if (union) issues.tried ??= new Map();
  if (union && !issues.tried!.has(union)) issues.tried!.set(union, new Map());
  const known = issues.tried?.get(union);
  const outcome = known?.get(data) ?? tryMembers(members, data, issues, depth);
  if (isObject(data)) known?.set(data, outcome);
  if (!outcome.refusals) return outcome.value;
  mismatch(issues, wanted, data, key);
  if (isObject(data)) issues[issues.length - 1]!.message += ` (${refusalsText(outcome.refusals)})`;
}

function tryMembers(members: Reader[], data: unknown, { tried }: Issues, depth?: number): Outcome {
  const refusals: Issue[] = [];
  for (const read of members) {
    const trial: Issues = [];
    trial.tried = tried;
    const value = read(data, trial, undefined, depth);
    if (trial.length === 0) return { value };
    refusals.push(trial[0]!);
  }
  return { refusals };
}
