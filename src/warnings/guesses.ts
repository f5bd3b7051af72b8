import { messages } from "../diagnostics/catalogue";
import type { Tag } from "../syntax/attributes/scanner";
import type { Review } from "./review";

/** The attributes that have an option, of those that a listed derive reads. */
function holdersOf(option: string, review: Review): string[] {
  const holders = [...review.schemas.all].filter(([name, { options }]) => option in options && review.isRead(name));
  return holders.map(([name]) => name);
}

function either(spellings: string[]): string | undefined {
  return spellings.length > 0 ? `Write ${spellings.map((each) => `\`${each}\``).join(" or ")}.` : undefined;
}

function fixFor({ written, rest }: Tag, review: Review): string | undefined {
  const argument = /^\((.*?)\)/.exec(rest)?.[1] ?? /^\s*=?\s*("[^"]*")/.exec(rest)?.[1];
  switch (written) {
    case "skip":
      return (
        either(holdersOf("skip", review).map((name) => `@${name}(skip)`)) ??
        "Remove it: no listed derive can leave it out."
      );
    case "secret":
      return "Write `@debug(skip)` to keep it out of Debug and logs, and `@serde(skip_serializing)` to keep it out of JSON.";
    case "rename": {
      const name =
        argument?.match(/"[^"]*"|'[^']*'/)?.[0] ?? `"${argument ?? (/^\s*([\w-]+)\s*$/.exec(rest)?.[1] || "…")}"`;
      const spellings = holdersOf("rename", review).map((holder) => `@${holder}(rename = ${name})`);
      return (
        either(spellings) ??
        `Write \`@serde(rename = ${name})\` for JSON, or \`@display(${name})\` for a variant's text.`
      );
    }
    case "derive":
      return argument === undefined ? undefined : `List them in the call: \`derive(${argument}).for<…>()\`.`;
    default:
      return undefined;
  }
}

/** A tag that people expect to exist. Taken for prose, it would leave a password in the JSON without a word. */
export function checkGuesses(review: Review): void {
  for (const tag of review.tags()) {
    const fix = tag.isInExample || review.schemas.all.has(tag.written) ? undefined : fixFor(tag, review);
    if (fix && /^(\s|\(|$)/.test(tag.rest))
      review.warnOfTag(tag, messages.unreadTag(tag.written, "there is no such attribute", fix));
  }
}
