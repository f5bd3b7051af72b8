import { Code, js } from "../../../code";
import { only } from "../../../collections";
import { literalCode, type DeriveContext, type Writer } from "../../../emit/code";
import type { Spec } from "../../../syntax/attributes";
import type { Literal, Shape } from "../../../types";
import type { FixedText, Step } from "../scanner";

/** Code that has been checked, and is still to be written. */
export type Emit<Result = Code> = (writer: Writer) => Result;

/** What a part of a format reads. `write` gives it for the general parser, and `steps` for the scanner, if that can read it. */
export type Pattern = Code | { write: Emit; steps?: () => Step[] | undefined };

/** Only a format whose widths and precisions are numbers can be parsed. */
export type FixedSpec = Spec<number>;

export function patternCode(writer: Writer, pattern: Pattern): Code {
  return pattern instanceof Code ? pattern : pattern.write(writer);
}

export function stepsOf(pattern: Pattern): Step[] | undefined {
  return pattern instanceof Code ? undefined : pattern.steps?.();
}

/** A helper of the general parser, called with patterns and other code. */
export function combinator(helper: Code, ...args: Pattern[]): { write: Emit } {
  return { write: (writer) => js`${helper}(${js.join(args.map((each) => patternCode(writer, each)))})` };
}

export function fixedStep(text: string, ignoresCase = false): FixedText {
  return { kind: "fixed", text, ignoresCase: ignoresCase && text.toLowerCase() !== text.toUpperCase() };
}

export function fixed(text: string, ignoresCase = false): Pattern {
  const step = fixedStep(text, ignoresCase);
  return { write: () => (step.ignoresCase ? js`$anyCase(${text})` : js`${text}`), steps: () => [step] };
}

export function sequence(parts: Pattern[]): Pattern {
  const steps = (): Step[] | undefined => {
    const lists = parts.map(stepsOf);
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  };
  return only(parts) ?? { write: (writer) => js`$sequence(${parts.map((part) => patternCode(writer, part))})`, steps };
}

export function oneOf(options: Pattern[]): Pattern {
  const write: Emit = (writer) => js`$oneOf(${writer.problems.each(options, (each) => patternCode(writer, each))})`;
  const steps = (): Step[] | undefined => {
    const choices = options.map((option) => only(stepsOf(option) ?? []));
    if (!choices.every((step) => step?.kind === "choice")) return undefined;
    return [{ kind: "choice", options: choices.flatMap((step) => step.options) }];
  };
  return only(options) ?? { write, steps };
}

/** Gives a literal wherever `pattern` matches. */
export function constant(pattern: Pattern, literal: Literal): Pattern {
  return {
    write: (writer) => js`$capture(${patternCode(writer, pattern)}, () => ${literalCode(writer, literal)})`,
    steps() {
      const step = only(stepsOf(pattern) ?? []);
      return step?.kind === "fixed" ? [{ kind: "choice", options: [{ fixed: step, literal }] }] : undefined;
    },
  };
}

/** `pattern` must give exactly one value. */
export function withPadding(
  pattern: Pattern,
  { width, zero, fill = " ", align }: FixedSpec,
  isNumber: boolean,
): Pattern {
  if (!width) return pattern;
  const side = align ?? (isNumber ? ">" : "<");
  const padding = zero && isNumber ? [] : [js`$repeated(${fill})`];
  const parts = [...(side === "<" ? [] : padding), pattern, ...(side === ">" ? [] : padding)];
  return combinator(js`$fitted`, js`${width}`, sequence(parts));
}

/** The name of a shared function that gives a pattern. It is planned only once, and later, so recursive types end. */
export function patternFunction(shape: Shape, key: string, plan: (context: DeriveContext) => Pattern): Emit {
  return (writer) =>
    writer.routine(shape, `pattern ${key}`, [], (inner) => {
      // Values are built after this function has returned, so it is no frame to start an error's stack at.
      return js`return ${patternCode(inner.at({ isHoisted: true }), plan(inner))};`;
    });
}
