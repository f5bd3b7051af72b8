import { byId, element } from "./dom";
import { run } from "./runner";

/** The pane that runs the code and shows what it prints. */
export class OutputPane {
  readonly button = byId("run");
  private readonly lines = byId("output");
  private stopWorker?: () => void;

  get isRunning(): boolean {
    return this.stopWorker !== undefined;
  }

  start(script: string): void {
    this.clear("Running…");
    this.button.textContent = "Stop";
    this.stopWorker = run(script, {
      print: (level, text) => this.lines.append(element("div", level, text || " ")),
      finish: () => this.stop(this.lines.hasChildNodes() ? "Finished" : "Finished. Print with console.log."),
    });
  }

  stop(status: string): void {
    this.stopWorker?.();
    this.stopWorker = undefined;
    this.button.textContent = "Run";
    byId("run-status").textContent = status;
  }

  clear(status: string): void {
    this.stop(status);
    this.lines.replaceChildren();
    this.lines.classList.remove("stale");
  }

  markStale(): void {
    this.lines.classList.add("stale");
    if (!this.isRunning) this.stop("Changed. Run it with Ctrl+Enter.");
  }
}
