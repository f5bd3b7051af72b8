import { complete } from "./completions";
import { byId } from "./dom";
import { expansionViewer, setText, sourceEditor } from "./editors";
import { Expander } from "./expander";
import type { Expansion } from "./expansion";
import { pack, unpack } from "./link";
import { OutputPane } from "./output";
import { showProblems } from "./problems";
import { setUpTheme } from "./theme";

interface Example {
  id: string;
  title: string;
  summary: string;
  source: string;
}

/** The build fills this in from the `examples` folder. */
declare const EXAMPLES: [Example, ...Example[]];

const picker = byId<HTMLSelectElement>("examples");
const showsHelpers = byId<HTMLInputElement>("helpers");
const output = new OutputPane();
const expander = new Expander(onExpanded, () => say("The macro could not be loaded. Reload the page to try again."));
const editor = sourceEditor(byId("source"), (context) => complete(context, expander.vocabulary), onEdited);
const viewer = expansionViewer(byId("expansion"));

/** Of the text in the editor. Absent while it is being worked out. */
let expansion: Expansion | undefined;
let runsWhenExpanded = false;
let addressTimer: number | undefined;

const source = (): string => editor.state.doc.toString();

function say(text: string): void {
  byId("notice").textContent = text;
}

function bytes(count: number): string {
  return count < 1000 ? `${count} B` : `${(count / 1000).toFixed(1)} kB`;
}

function showExpansion(): void {
  if (!expansion) return;
  const { built } = expansion;
  byId("expansion").classList.toggle("stale", !built);
  if (!built) {
    byId("size").textContent = "Fix the errors first";
    return;
  }
  const { code, minifiedBytes } = showsHelpers.checked ? built.inline : built.shared;
  const helpers = built.inline.code === built.shared.code ? "needs no" : showsHelpers.checked ? "with" : "without";
  byId("size").textContent = `${bytes(minifiedBytes)} minified, ${helpers} helpers`;
  setText(viewer, code);
}

function onExpanded(result: Expansion): void {
  expansion = result;
  showProblems(editor, result.findings);
  showExpansion();
  if (runsWhenExpanded) run();
}

function onEdited(): void {
  expansion = undefined;
  // Whatever was asked to run, it was not this text.
  runsWhenExpanded = false;
  picker.value = EXAMPLES.find((each) => each.source === source())?.id ?? "";
  output.markStale();
  expander.request(source());
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(updateAddress, 500);
}

function run(): void {
  runsWhenExpanded = !expansion;
  if (expansion?.built) output.start(expansion.built.script);
  else output.clear(expansion ? "Fix the errors first" : "Building…");
}

function runOrStop(): void {
  if (output.isRunning) output.stop("Stopped");
  else run();
}

/** The address always holds the source, so a reload loses nothing. */
async function updateAddress(): Promise<void> {
  history.replaceState(null, "", picker.value ? `#example=${picker.value}` : `#code=${await pack(source())}`);
}

async function copyLink(): Promise<void> {
  await updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied. Whoever opens it sees this code.");
  } catch {
    say("The link is in the address bar. Copy it from there.");
  }
}

function load(text: string, notice: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text }, selection: { anchor: 0 } });
  setText(viewer, "");
  editor.scrollDOM.scrollTo(0, 0);
  onEdited();
  say(notice);
}

function openExample(id: string | null): void {
  const example = EXAMPLES.find((each) => each.id === id) ?? EXAMPLES[0];
  load(example.source, example.summary);
  run();
}

async function openAddress(): Promise<void> {
  clearTimeout(addressTimer);
  const parameters = new URLSearchParams(location.hash.slice(1));
  const packed = parameters.get("code");
  if (packed === null) return openExample(parameters.get("example"));
  const text = await unpack(packed);
  if (text === undefined) {
    openExample(null);
    return say("That link is damaged or too large, so here is the first example instead.");
  }
  load(text, "This code came from a link. It runs only when you press Run.");
  output.clear("Not run yet");
}

picker.append(...EXAMPLES.map(({ id, title }) => new Option(title, id)));
picker.append(Object.assign(new Option("Your code", ""), { disabled: true, hidden: true }));
picker.onchange = () => openExample(picker.value);
showsHelpers.onchange = showExpansion;
output.button.onclick = runOrStop;
byId("share").onclick = copyLink;
setUpTheme(byId("theme"));
addEventListener("hashchange", openAddress);
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  runOrStop();
});
void openAddress();
