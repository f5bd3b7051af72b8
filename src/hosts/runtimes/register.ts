import Module from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { loadHook, rewriter, type Report } from "./node-load";
import { hookRequire } from "./node-require";
import { warningFilter } from "../shared/outcome";

const unreported = warningFilter();

function onReport({ file, source, dependencies, warnings }: Report): void {
  for (const { text } of unreported(file, source, warnings)) process.emitWarning(text, "MacroWarning");
  // This is how Node's own loaders tell `node --watch` of a file. It would not watch one that holds only types.
  if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ "watch:require": [file, ...dependencies] });
}

function registerOffThread(): void {
  const { port1: ours, port2: theirs } = new MessageChannel();
  Module.register(pathToFileURL(require.resolve("./node-load")), { data: theirs, transferList: [theirs] });
  ours.on("message", onReport).unref();
  const drain = (): void => {
    for (let next; (next = receiveMessageOnPort(ours));) onReport(next.message as Report);
  };
  process.on("beforeExit", drain).on("exit", drain);
}

const rewrite = rewriter(onReport);
const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

process.setSourceMapsEnabled(true);
hookRequire(rewrite);
if (registerHooks) registerHooks({ load: loadHook(rewrite) });
else registerOffThread();
