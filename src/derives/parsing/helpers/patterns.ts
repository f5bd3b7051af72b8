/** A value, and where the text it was read from ends. */
export interface Taken {
  end: number;
  value?: unknown;
}

export type Parsed = { ok: true; value: unknown } | { ok: false; error: { message: string; cause?: unknown } };

/** One step of reading. With no `next`, it is the end of a grammar or of a rule. */
export interface State {
  next?: State;
  /** What to try if `next` leads nowhere. */
  or?: State;
  take?: (text: string, at: number, isLenient: boolean) => Taken | undefined | false;
  /** What `take` or `delegate` wants, for the message. */
  label?: string;
  /** The fixed text that `take` wants, in place of a label. */
  fixed?: string;
  opens?: boolean;
  closes?: (values: unknown[], text: string) => unknown;
  rule?: () => State;
  delegate?: (text: string) => Parsed;
  /** `delegate` is given the text since the enclosing capture opened, not the text ahead. */
  looksBack?: boolean;
}

/** Gives the first of the states that read something and then go on to `next`. A string reads itself. */
export type Pattern = string | ((next: State) => State);

export function follow(pattern: Pattern, next: State): State {
  if (typeof pattern !== "string") return pattern(next);
  if (!pattern) return next;
  return {
    next,
    fixed: pattern,
    take: (text, at) => text.startsWith(pattern, at) && { end: at + pattern.length },
  };
}

export function sequence(patterns: Pattern[]): Pattern {
  return (next) => patterns.reduceRight((rest: State, pattern) => follow(pattern, rest), next);
}

export function oneOf(patterns: Pattern[]): Pattern {
  return (next) => patterns.map((pattern) => follow(pattern, next)).reduceRight((or, first) => ({ next: first, or }));
}

export function repeated(pattern: Pattern, isLazy?: boolean): Pattern {
  return (next) => {
    const loop: State = {};
    const again = follow(pattern, loop);
    return Object.assign(loop, isLazy ? { next, or: again } : { next: again, or: next });
  };
}

export function counted(pattern: Pattern, least: number, most: number, isLazy?: boolean): Pattern {
  return (next) => {
    let first = most === Infinity ? follow(repeated(pattern, isLazy), next) : next;
    for (let spare = most === Infinity ? 0 : most - least; spare > 0; spare--) {
      const more = follow(pattern, first);
      first = isLazy ? { next, or: more } : { next: more, or: next };
    }
    for (let count = 0; count < least; count++) first = follow(pattern, first);
    return first;
  };
}

/** Replaces the values read inside the pattern with one made from them, or from the text they were read from. */
export function capture(pattern: Pattern, closes: State["closes"]): Pattern {
  return (next) => ({ opens: true, next: follow(pattern, { closes, next }) });
}

/** `sticky` must match only a few characters, or reading would not stay linear. */
export function token(sticky: RegExp, label?: string): Pattern {
  const take = (text: string, at: number): Taken | false => {
    sticky.lastIndex = at;
    return sticky.test(text) && { end: sticky.lastIndex };
  };
  return (next) => ({ next, label, take });
}

/** Names a pattern in the message of a failure at its start. */
export function expecting(label: string, pattern: Pattern): Pattern {
  return oneOf([pattern, (next) => ({ next, label, take: () => false })]);
}

export function textOf(pattern: Pattern): Pattern {
  return capture(pattern, (_, text) => text);
}

/** Gives the list of the values read, or `undefined` if there was no text. */
export function omissible(pattern: Pattern): Pattern {
  return capture(oneOf([pattern, ""]), (values, text) => (text ? values : undefined));
}

export function anyCase(word: string): Pattern {
  const lower = word.toLowerCase();
  const take = (text: string, at: number): Taken | false =>
    text.slice(at, at + word.length).toLowerCase() === lower && { end: at + word.length };
  return (next) => ({ next, label: JSON.stringify(word), take });
}

/** A recursive pattern, which is entered at run time because it cannot be unrolled. */
export function rule(pattern: (() => Pattern) & { start?: State }): Pattern {
  return (next) => ({ next, rule: () => (pattern.start ??= follow(pattern(), {})) });
}

/** The shortest text that `delegate` accepts and that lets the rest match. */
export function delegated(delegate: (text: string) => Parsed, label: string): Pattern {
  return (next) => ({ next, label, delegate });
}

export function listOf(item: Pattern, separator: string): Pattern {
  return capture(oneOf(["", sequence([item, repeated(sequence([separator, item]))])]), (items) => items);
}
