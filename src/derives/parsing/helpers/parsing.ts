// The general parser: a backtracking search through a graph of states, which `patterns.ts` builds. It never tries a
// choice twice at one position, so it takes linear time. A `rule` is a recursive type. A `delegate` is a function that
// parses a whole text, as `@with` gives one.
import { unbuilt, unexpected, unparsed } from "./failures";
import { follow, type Parsed, type Pattern, type State } from "./patterns";

/** What has been read, latest first. Values are made from it only once the whole text has matched. */
interface Log {
  before?: Log;
  state?: State;
  at?: number;
  value?: unknown;
  inner?: Log;
}

/** One entry into a rule at one position. Each choice in it is tried once per position, which bounds the work. */
interface Frame {
  start: number;
  tried: Map<State, number[]>;
  caller?: Thread;
  results: { at: number; log?: Log }[];
  isExhausted?: boolean;
}

/** A way through the states that is still to be tried. */
interface Thread {
  state: State;
  at: number;
  frame: Frame;
  log?: Log;
  /** Where a delegate's text ends, at the least. */
  least?: number;
  /** Reached when every way through this frame has been tried. */
  exhausts?: Frame;
}

/** What a builder gives if a field that is printed twice has two values, as in `1=2` for `{n}={n}`. */
export const contradiction = {};

function build(text: string, last: Log | undefined): unknown {
  const entries: Log[] = [];
  for (const pending = [last]; pending.length > 0;) {
    const log = pending.pop();
    if (log) pending.push(log.before, log.inner);
    if (log?.state) entries.push(log);
  }
  const values: unknown[] = [];
  const open: { at: number; height: number }[] = [];
  for (const entry of entries.reverse()) {
    const state = entry.state!;
    const start = state.closes && open.pop();
    if (state.opens) open.push({ at: entry.at!, height: values.length });
    else values.push(start ? state.closes!(values.splice(start.height), text.slice(start.at, entry.at)) : entry.value);
    if (values[values.length - 1] === contradiction) return contradiction;
  }
  return values[0];
}

function isFirstTry(frame: Frame, state: State, at: number): boolean {
  const bits = frame.tried.get(state) ?? [];
  const index = (at - frame.start) >> 5;
  if (bits[index]! & (1 << at)) return false;
  bits[index]! |= 1 << at;
  frame.tried.set(state, bits);
  return true;
}

/** Whether the rest of the format could start at `at`. If not, a delegate need not try a text that ends there. */
function mayStart(first: State, text: string, at: number, isNested: boolean): boolean {
  const states = new Set([first]);
  for (const state of states) {
    if (
      state.take
        ? state.take(text, at, true)
        : state.rule || state.delegate || (!state.next && (isNested || at === text.length))
    )
      return true;
    if (!state.take && state.next) states.add(state.next).add(state.or ?? state.next);
  }
  return false;
}

function search(name: string, start: State, text: string, isLenient: boolean): Parsed {
  const threads: Thread[] = [{ state: start, at: 0, frame: { start: 0, tried: new Map(), results: [] } }];
  const entered = new Map<number, Map<State, Frame>>();
  const expected = new Set<string>();
  let furthest = 0;
  // Only recursion and delegates can cost more than a constant for each character, so only they are charged.
  let budget = 1e6 + 100 * text.length;
  const miss = (at: number, label?: string): void => {
    if (!label || at < furthest) return;
    if (at > furthest) expected.clear();
    furthest = at;
    expected.add(label);
  };

  /** Fixed text of several words fails at the first word that differs. */
  function missFixed(at: number, fixed = ""): void {
    let word = 0;
    for (let index = 0; fixed[index] === text[at + index]; index++) if (fixed[index] === " ") word = index + 1;
    if (at + word >= furthest) miss(at + word, JSON.stringify(fixed.slice(word)));
  }

  function enter(thread: Thread): void {
    const at = thread.at;
    const first = thread.state.rule!();
    const frames = entered.get(at) ?? new Map<State, Frame>();
    const known = frames.get(first);
    if (known?.isExhausted)
      return known.results
        .slice()
        .reverse()
        .forEach((result) => resume(thread, result.at, { inner: result.log }));
    const frame: Frame = { start: at, tried: new Map(), caller: thread, results: [] };
    entered.set(at, frames.set(first, frame));
    threads.push({ state: first, at, frame, exhausts: frame }, { state: first, at, frame });
  }

  function resume(thread: Thread, at: number, entry: Log): void {
    budget--;
    threads.push({
      state: thread.state.next!,
      at,
      frame: thread.frame,
      log: Object.assign(entry, { before: thread.log }),
    });
  }

  /** Gives a delegate the text of the open capture. If nothing could follow, the next step is left to report that. */
  function lookBack(thread: Thread): void {
    const state = thread.state;
    let opening = thread.log!;
    for (let depth = 1; (depth += opening.state!.closes ? 1 : opening.state!.opens ? -1 : 0);)
      opening = opening.before!;
    if (!mayStart(state.next!, text, thread.at, Boolean(thread.frame.caller))) return resume(thread, thread.at, {});
    budget -= thread.at - opening.at!;
    const result = state.delegate!(text.slice(opening.at, thread.at));
    if (result.ok) resume(thread, thread.at, { state, value: result.value });
    else miss(opening.at!, state.label);
  }

  /** Gives a delegate the shortest text that is left to try, and queues the next longer one. */
  function consult(thread: Thread): void {
    const state = thread.state;
    if (state.looksBack) return lookBack(thread);
    let end = thread.least ?? thread.at;
    while (end <= text.length && !mayStart(state.next!, text, end, Boolean(thread.frame.caller))) end++;
    budget -= end - thread.at;
    if (end > text.length) return miss(thread.at, state.label);
    threads.push(Object.assign({}, thread, { least: end + 1 }));
    const result = state.delegate!(text.slice(thread.at, end));
    if (result.ok) resume(thread, end, { state, value: result.value });
  }

  for (let thread; (thread = threads.pop());) {
    if (budget < 0) return unparsed(name, text, "it can be read in too many ways");
    if (thread.exhausts) thread.exhausts.isExhausted = true;
    const frame = thread.frame;
    for (let state = thread.state, at = thread.at, log = thread.log; !thread.exhausts; state = state.next) {
      if (frame.caller) budget--;
      if (state.take) {
        const taken = state.take(text, at, isLenient);
        if (!taken) (state.fixed ? missFixed : miss)(at, state.fixed ?? state.label);
        if (!taken) break;
        if ("value" in taken) log = { before: log, state, value: taken.value };
        at = taken.end;
      } else if (state.opens || state.closes) {
        log = { before: log, state, at };
      } else if (thread.least === undefined && !isFirstTry(frame, state, at)) {
        break;
      } else if (state.or) {
        threads.push({ state: state.or, at, frame, log });
      } else if (state.next) {
        (state.rule ? enter : consult)({ state, at, frame, log, least: thread.least });
        break;
      }
      if (state.next) continue;
      if (frame.caller) {
        frame.results.push({ at, log });
        resume(frame.caller, at, { inner: log });
      } else if (at < text.length) {
        miss(at, "the end");
      } else {
        const value = build(text, log);
        return value === contradiction ? unparsed(name, text, "it gives one field two values") : { ok: true, value };
      }
      break;
    }
  }
  return unexpected(name, text, furthest, expected);
}

/** Reads by backtracking on a stack of its own, so that no input can overflow the call stack. */
export function parser(name: string, pattern: () => Pattern): (text: string) => Parsed {
  let start: State | undefined;
  return (text) => {
    if (typeof text !== "string") return unparsed(name, text, "expected a string");
    try {
      // `.5` and `5.` are numbers only as a last resort, so that a number takes no dot that was printed beside it.
      const strict = search(name, (start ??= follow(pattern(), {})), text, false);
      if (strict.ok) return strict;
      // So are the forms of a date that Display never prints. If the text has a date, this attempt's failure is reported.
      const hasDate = /\d{4}-\d\d-\d\d/.test(text);
      const lenient = (hasDate || /\.\d|\d\./.test(text)) && search(name, start, text, true);
      return lenient && (lenient.ok || hasDate) ? lenient : strict;
    } catch (thrown) {
      return unbuilt(name, text, thrown);
    }
  };
}
