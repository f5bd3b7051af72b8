import { remember } from "../collections";
import { malformedAllow, messages, unlessProblem, WARNING_MESSAGES } from "../diagnostics";
import type { Span } from "../source";
import { commentsOf, readParenthesised, tagsIn, type Comment } from "../syntax/attributes";
import type { Module } from "../syntax";
import type { Review } from "./review";

const WARNING_CODES = Object.values(WARNING_MESSAGES).map(({ code }) => code);

/** What was meant as codes, as in `@allow dm701, 702`. */
const LOOSE_CODES = /^[\s:=([{]*(?:["']?(?:dm[-_ ]?\d{3}|7\d\d)\b[\s,;|"']*)+/i;

/** Anything but a code, as in `@allow(admin)`, is someone's prose. */
function codesIn(comment: Comment): { code: string; span: Span }[] {
  return tagsIn(comment)
    .filter(({ written, tokens, isInExample }) => written === "allow" && tokens && !isInExample)
    .flatMap((tag) => unlessProblem(() => readParenthesised(comment, tag).items) ?? [])
    .map(({ whole }) => ({ code: whole.text.replace(/["']/g, ""), span: whole }))
    .filter(({ code }) => /^DM\d+$/.test(code));
}

/** For each code, a 1 at every offset where it is allowed: in the member that has the `@allow`, and its comments. */
function allowedOffsets({ source, syntaxIndex }: Module): Map<string, Uint8Array> {
  const allowed = new Map<string, Uint8Array>();
  for (const { node, start, end } of source.text.includes("@allow(") ? syntaxIndex.owners : []) {
    const comments = commentsOf(node) ?? [];
    for (const { code } of comments.flatMap(codesIn).filter(({ code }) => WARNING_CODES.includes(code))) {
      const offsets = remember(allowed, code, () => new Uint8Array(source.text.length + 1));
      offsets.fill(1, Math.min(start, comments[0]!.start), Math.max(end, comments.at(-1)!.end) + 1);
    }
  }
  return allowed;
}

export function isAllowed(module: Module, { start }: Span, code: string): boolean {
  return module.cached(allowedOffsets).get(code)?.[start] === 1;
}

/** An `@allow` that is wrongly written, or names no warning. */
export function checkAllowances(review: Review): void {
  const { source, syntaxIndex } = review.expansion.module;
  if (!/@al+ow/i.test(source.text)) return;
  for (const comment of syntaxIndex.owners.flatMap(({ node }) => commentsOf(node) ?? [])) {
    const read = codesIn(comment);
    for (const { code, span } of read) if (!WARNING_CODES.includes(code)) review.warn(span, messages.notAWarning(code));
    for (const { written, rest, span, isInExample } of tagsIn(comment)) {
      const numbers = /^al+ow$/i.test(written) && !isInExample ? LOOSE_CODES.exec(rest)?.[0].match(/\d+/g) : undefined;
      const meant = numbers?.map((number) => `DM${number}`) ?? [];
      if (!meant.every((code) => read.some((each) => each.code === code)))
        review.warn(span, malformedAllow(meant.join(", ")));
    }
  }
}
