import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { once } from "../../collections";
import { PACKAGE } from "../../source";

const INTERVAL_MS = 300;

/** Rolldown cannot watch a path that does not exist. It watches the file `signal`, which this writes when one appears. */
class MissingFileWatcher {
  private readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), `${PACKAGE}-`));
  private readonly signal = path.join(this.folder, "signal");
  private readonly missing = new Set<string>();

  constructor() {
    fs.writeFileSync(this.signal, "");
    setInterval(() => this.poll(), INTERVAL_MS).unref();
    process.once("exit", () => fs.rmSync(this.folder, { recursive: true, force: true }));
  }

  signalFor(files: string[]): string {
    for (const file of files) this.missing.add(file);
    return this.signal;
  }

  private poll(): void {
    const created = [...this.missing].filter((file) => fs.existsSync(file));
    for (const file of created) this.missing.delete(file);
    if (created.length > 0 && fs.existsSync(this.folder)) fs.writeFileSync(this.signal, created.join("\n"));
  }
}

export const missingFileWatcher = once(() => new MissingFileWatcher());
