import fs from "node:fs";
import { once } from "../../collections";
import type { Contents } from "../platform";
import { attempt } from "./attempt";
import { outlineOf } from "./outline";

/** A path through a file, a loop of links or a forbidden folder throws. tsc finds nothing there either. */
export const statOf = (filename: string): fs.Stats | undefined =>
  attempt(() => fs.statSync(filename, { throwIfNoEntry: false }));

/** The native call is faster and corrects a name's case, but fails on some Windows drives, such as RAM disks. */
export const realPathOf = (filename: string): string =>
  attempt(() => fs.realpathSync.native(filename)) ?? fs.realpathSync(filename);

/** What a folder holds, apart from hidden names. */
export const entriesOf = (folder: string): fs.Dirent[] =>
  attempt(() => fs.readdirSync(folder, { withFileTypes: true }))?.filter(({ name }) => !name.startsWith(".")) ?? [];

export function isUnchanged(before: fs.Stats, now: fs.Stats): boolean {
  return (
    before.ctimeMs === now.ctimeMs &&
    before.mtimeMs === now.mtimeMs &&
    before.size === now.size &&
    before.ino === now.ino
  );
}

/** Two changes within one tick of the file system's clock leave the same times. Some clocks tick every two seconds. */
function isFromThisTick({ ctimeMs, mtimeMs }: fs.Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 50;
  return Date.now() - Math.max(ctimeMs, mtimeMs) <= tick;
}

function decode(bytes: Buffer): string {
  const even = bytes.subarray(2, bytes.length & ~1);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return even.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return even.swap16().toString("utf16le");
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

/** The text of a file, with what has been worked out from it. */
export class FileContents implements Contents {
  readonly outline = once(() => outlineOf(this.text));
  readonly json = once((): unknown => attempt(() => JSON.parse(this.text)));
  /** The compiled text, once the file has been run for a user's derive. */
  commonJs?: string;

  constructor(readonly text: string) {}
}

/** A file that is read again only if its times or size show that it may have changed. */
export class CachedFile {
  private contents?: FileContents;
  /** Those of the last read, unless another change could have left them the same. */
  private stats?: fs.Stats;

  constructor(private readonly filename: string) {}

  read(stats: fs.Stats | undefined): FileContents | undefined {
    if (!stats?.isFile()) return undefined;
    if (this.stats && isUnchanged(this.stats, stats)) return this.contents;
    const isReliable = !isFromThisTick(stats);
    const text = attempt(() => decode(fs.readFileSync(this.filename)));
    if (text === undefined) return undefined;
    this.stats = isReliable ? stats : undefined;
    if (text !== this.contents?.text) this.contents = new FileContents(text);
    return this.contents;
  }
}
