import type { Reply } from "./expand.worker";
import type { Expansion } from "./expansion";
import type { Vocabulary } from "./vocabulary";

/** Runs the macro in a worker, so that typing never waits for it. Only the latest text's expansion is delivered. */
export class Expander {
  vocabulary: Vocabulary = { derives: [], attributes: [], formats: [] };
  private readonly worker = new Worker("expand.worker.js");
  private latest = "";
  private isBusy = false;

  constructor(deliver: (expansion: Expansion) => void, fail: () => void) {
    this.worker.onerror = fail;
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("vocabulary" in data) {
        this.vocabulary = data.vocabulary;
        return;
      }
      this.isBusy = false;
      if (data.source === this.latest) deliver(data.expansion);
      else this.request(this.latest);
    };
  }

  request(source: string): void {
    this.latest = source;
    if (!this.isBusy) this.worker.postMessage(source);
    this.isBusy = true;
  }
}
