import { fail, isReported, messages, type Message, type Related } from "../../diagnostics";
import type { Source, Span } from "../../source";
import type { Site } from "../../syntax";
import { BadCode } from "./templates";

/** The line of a derive's own files that an error comes from. */
export function lineThatThrew(error: unknown, files: readonly Source[]): Related[] {
  const frames = String((error as Error | undefined)?.stack ?? "").split("\n");
  for (const frame of frames) {
    const file = files.find(({ filename }) => frame.includes(`${filename}:`));
    const line = file && Number.parseInt(frame.split(`${file.filename}:`).at(-1)!);
    if (line) return [{ span: file.spanOfLine(line), label: "in the derive" }];
  }
  return [];
}

export function summaryOf(error: unknown): string {
  return String(error)
    .split("\n")[0]!
    .replace(/\.?\s*$/, ".");
}

/** Runs the code of a defined derive, and turns whatever goes wrong in it into a located error. */
export class Guard {
  readonly warnings: { site: Site; span: Span; about: Message }[] = [];

  constructor(
    private readonly name: string,
    private readonly files: readonly Source[],
  ) {}

  run<T>(listedAt: Span, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (isReported(error)) throw error;
      if (error instanceof BadCode) {
        const about = messages.badGeneratedCode(this.name, error.what, error.fix);
        fail(listedAt, about, ...lineThatThrew(error.origin, this.files));
      }
      const summary = summaryOf(error);
      const isOverflow = /call stack size|too much recursion/.test(summary);
      fail(listedAt, messages.deriveThrew(this.name, summary, isOverflow), ...lineThatThrew(error, this.files));
    }
  }
}
