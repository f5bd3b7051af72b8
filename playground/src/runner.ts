import type { Level, Report } from "./run.worker";

export interface RunListener {
  print(level: Level, text: string): void;
  finish(): void;
}

/** Runs a script in a worker of its own, and gives a function that stops it. */
export function run(script: string, { print, finish }: RunListener): () => void {
  // Unlike one that is loaded from a file, a worker made from a blob is bound by the page's security policy.
  const runtime = JSON.stringify(new URL("run.worker.js", location.href));
  const text = `importScripts(${runtime}); runInPlayground(async (exports, require) => {${script}\n});`;
  const url = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  const worker = new Worker(url);
  function stop(): void {
    worker.onmessage = null;
    worker.terminate();
    URL.revokeObjectURL(url);
  }
  worker.onmessage = ({ data }: MessageEvent<Report>) => {
    if (data !== "finished") return print(data.level, data.text);
    stop();
    finish();
  };
  worker.onerror = (event) => {
    event.preventDefault();
    print("error", event.message ?? "The code could not be started.");
    stop();
    finish();
  };
  return stop;
}
