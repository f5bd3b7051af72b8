import { readComments, type Comment } from "../syntax/attributes/comment";
import { commentsOf } from "../syntax/attributes/ownership";
import { scanFor, tagsIn } from "../syntax/attributes/scanner";
import { remember } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { malformedAllow, WARNING_MESSAGES } from "../diagnostics/messages/warnings";
import { unlessProblem } from "../diagnostics/problems";
import type { Module } from "../syntax/reader/module";
import { contains, type Range, type Span } from "../source";
import type { Review } from "./review";

interface Allowance {
  code: string;
  span: Span;
  /** The member that its comment belongs to, with all of that member's comments. */
  range: Range;
}

const WARNING_CODES = new Set(Object.values(WARNING_MESSAGES).map(({ code }) => code));

/** Anything but a code, as in `@allow(admin)`, is someone's prose. */
function codesIn(comment: Comment): { code: string; span: Span }[] {
  const attributes = unlessProblem(() => scanFor({ ...comment, ambiguous: false }, "allow")) ?? [];
  return attributes
    .flatMap(({ items }) => items.map(({ whole }) => ({ code: whole.text.replace(/["']/g, ""), span: whole })))
    .filter(({ code }) => /^DM\d+$/.test(code));
}

const known = new WeakMap<Module, Allowance[]>();

function allowancesIn(module: Module): Allowance[] {
  if (!module.source.text.includes("@allow(")) return [];
  return remember(known, module, () =>
    module.syntaxIndex.owners.flatMap(({ node, start, end }) => {
      const comments = readComments(commentsOf(node) ?? []);
      const range = {
        start: Math.min(start, comments[0]?.start ?? start),
        end: Math.max(end, comments.at(-1)?.end ?? end),
      };
      return comments.flatMap(codesIn).map((each) => ({ ...each, range }));
    }),
  );
}

export function isAllowed(module: Module, { start }: Span, code: string): boolean {
  return allowancesIn(module).some((each) => each.code === code && contains(each.range, start));
}

/** What was meant as codes, as in `@allow dm701, 702`. */
const LOOSE_CODES = /^[\s:=([{]*(?:["']?(?:dm[-_ ]?\d{3}|7\d\d)\b[\s,;|"']*)+/i;

function checkForms(review: Review): void {
  const { source, syntaxIndex } = review.expansion.module;
  if (!/@al+ow/i.test(source.text)) return;
  for (const comment of syntaxIndex.owners.flatMap(({ node }) => readComments(commentsOf(node) ?? []))) {
    const read = codesIn(comment).map(({ code }) => code);
    for (const { written, rest, span } of tagsIn(comment).filter((tag) => !tag.isInExample)) {
      const numbers = /^al+ow$/i.test(written) ? LOOSE_CODES.exec(rest)?.[0].match(/\d+/g) : undefined;
      const meant = numbers?.map((number) => `DM${number}`) ?? [];
      if (meant.some((code) => !read.includes(code))) review.warn(span, malformedAllow(meant.join(", ")));
    }
  }
}

export function checkAllowances(review: Review): void {
  checkForms(review);
  for (const { code, span } of allowancesIn(review.expansion.module))
    if (!WARNING_CODES.has(code)) review.warn(span, messages.notAWarning(code));
}
