import type { Span } from "../../source";
import type { OwnedComment } from "./ownership";

/**
 * One block comment, or a run of line comments. Its markers and gutter are replaced by spaces, so that `text[i]` is
 * still the character at `start + i` in the file.
 */
export interface Comment extends Span {
  text: string;
  style: "block" | "docBlock" | "line" | "docLine";
  ambiguous: boolean;
}

const blank = (text: string): string => " ".repeat(text.length);

function readComment({ file, start, end, isLine, ambiguous }: OwnedComment): Comment {
  const raw = file.text.slice(start, end);
  if (isLine) {
    const style = /^\/\/\/(?!\/|\s*<reference)/.test(raw) ? "docLine" : "line";
    return { file, start, end, ambiguous, style, text: raw.replace(/^\/+/, blank) };
  }
  const text = raw
    .slice(0, -2)
    .replace(/^\/\*+/, blank)
    .replace(/^[ \t]*\*/gm, blank);
  return { file, start, end, ambiguous, style: raw.startsWith("/**") ? "docBlock" : "block", text };
}

export function readComments(owned: readonly OwnedComment[]): Comment[] {
  const comments: Comment[] = [];
  for (const each of owned) {
    const comment = readComment(each);
    const { file } = each;
    const last = comments.at(-1);
    if (each.isLine && last?.style === comment.style && file.lineOf(last.end) + 1 === file.lineOf(each.start)) {
      last.text += file.text.slice(last.end, each.start).replace(/\S/g, " ") + comment.text;
      last.end = each.end;
    } else {
      comments.push(comment);
    }
  }
  return comments;
}
