import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PACKAGE } from "../../source";

const INTERVAL_MS = 300;

/** For Rolldown, whose watcher passes over paths which do not exist. It watches `signal`, which changes when one of them appears. */
export class FileWatcher {
  private readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), `${PACKAGE}-`));
  readonly signal = path.join(this.folder, "signal");
  private readonly awaited = new Set<string>();

  constructor() {
    fs.writeFileSync(this.signal, "");
    setInterval(() => this.look(), INTERVAL_MS).unref();
    process.once("exit", () => fs.rmSync(this.folder, { recursive: true, force: true }));
  }

  expect(missing: string[]): void {
    for (const file of missing) this.awaited.add(file);
  }

  private look(): void {
    const arrived = [...this.awaited].filter((file) => fs.existsSync(file));
    for (const file of arrived) this.awaited.delete(file);
    if (arrived.length > 0 && fs.existsSync(this.folder)) fs.writeFileSync(this.signal, arrived.join("\n"));
  }
}
