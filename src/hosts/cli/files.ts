import fs from "node:fs";
import path from "node:path";
import { SCRIPT } from "../../source";

export interface Input {
  /** A path, or `-` for standard input. */
  file: string;
  name: string;
  /** It was asked for by name, not found in a folder. */
  isNamed: boolean;
  /** It is standard input, read only because no path was given. */
  isImplied?: boolean;
}

export function inputsAt(paths: readonly string[], stdinName: string): Input[] {
  return paths.flatMap((start) =>
    scriptsAt(start).map((file) => ({ file, name: file === "-" ? stdinName : file, isNamed: file === start })),
  );
}

/** The scripts at a path, leaving out dependencies and hidden folders. A path that is no folder is given back. */
function scriptsAt(start: string): string[] {
  if (start === "-" || !fs.statSync(start, { throwIfNoEntry: false })?.isDirectory()) return [start];
  const entries = fs.readdirSync(start, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const inner = path.join(start, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" || entry.name.startsWith(".") ? [] : scriptsAt(inner);
    return SCRIPT.test(entry.name) ? [inner] : [];
  });
}

function encodingOf(bytes: Buffer): string {
  const sample = bytes.subarray(0, 200);
  const zerosAt = (offset: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === offset).length;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1) > sample.length / 4) return "utf-16le";
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0) > sample.length / 4 ? "utf-16be" : "utf-8";
}

/** The text of a UTF-8 or UTF-16 file. `isExact` is false if some bytes were neither. */
export function readText(file: string): { text: string; isExact: boolean } {
  const bytes = fs.readFileSync(file === "-" ? 0 : file);
  const encoding = encodingOf(bytes);
  // UTF-32 starts as UTF-16 does, and would decode without an error.
  const isUtf32 = bytes.subarray(0, 4).equals(Buffer.from([0xff, 0xfe, 0, 0]));
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), isExact: !isUtf32 };
  } catch {
    return { text: new TextDecoder(encoding).decode(bytes), isExact: false };
  }
}
