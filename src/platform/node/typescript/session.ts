import type { Disk, Fact, Proved } from "../disk";
import { unique } from "../../../collections";
import type { Program } from "../program";
import { isInPackage, SCRIPT } from "../../../source";
import type { Compilation } from "../../../types/from-checker/compiler";
import type { Request } from "./request";
import type { Installed } from "./load";
import { optionsFor, resolveForChecker } from "./settings";

/** Beyond this many files from packages, each package.json stands for its package, as it does in webpack's cache. */
const MOST_PACKAGE_FILES = 500;

/** Hosts often expand one text twice in a row: for a client and a server, or for a cache key and then in earnest. */
const latest = new WeakMap<Installed, { key: string; text: string; proved: Proved<Compilation> }>();

function worthWatching(facts: Fact[]): Fact[] {
  const isPackageFile = ({ about, path }: Fact): boolean =>
    about === "contents" && isInPackage(path) && SCRIPT.test(path);
  return facts.filter(isPackageFile).length > MOST_PACKAGE_FILES ? facts.filter((each) => !isPackageFile(each)) : facts;
}

/** Another file of the project may load a package that adds to a type in use here. That is rare, and costs a second try. */
function compileWith(
  augmenters: string[],
  typescript: Installed,
  program: Program,
  request: Request,
): Proved<Compilation> {
  const { disk } = request;
  const first = disk.prove(() => typescript.compile(request));
  const loaded = new Set([disk.main, ...first.facts.flatMap(({ about, path }) => (about === "contents" ? path : []))]);
  const isMissed = (filename: string): boolean => !loaded.has(filename) && program.addsTo(filename, loaded);
  const missed = disk.prove(() => augmenters.filter(isMissed)).value;
  if (missed.length === 0) return first;
  const second = disk.prove(() => typescript.compile({ ...request, roots: [...request.roots, ...missed] }));
  first.value.dispose();
  return second;
}

/**
 * A program of the text being expanded, what it imports, and the project's ambient files. It holds nothing of the files
 * that were expanded before, so that no answer depends on the order of a build.
 */
export function compile(typescript: Installed, disk: Disk, program: Program, source: Request["main"]): Compilation {
  const config = program.config();
  const augmenters = program.augmenters();
  const request: Request = {
    disk,
    // Offsets must stay as Babel has them.
    main: { filename: source.filename, text: source.text.replace(/^\uFEFF/, " ") },
    roots: unique([...program.globalTypes(), ...program.ambientFiles()]).filter((each) => each !== disk.main),
    options: optionsFor(config),
    config: config?.filename,
    resolve: (specifier, importer) => resolveForChecker(disk, specifier, importer),
  };
  const key = JSON.stringify([request.main.filename, request.roots, request.options, request.config, augmenters]);
  let known = latest.get(typescript);
  if (known?.key !== key || known.text !== source.text || !disk.confirms(known.proved)) {
    const proved = compileWith(augmenters, typescript, program, request);
    // Only now, since version 7 keeps a file parsed for as long as some program holds it.
    known?.proved.value.dispose();
    latest.set(typescript, (known = { key, text: source.text, proved }));
  }
  return disk.relyOn({ value: known.proved.value, facts: worthWatching(known.proved.facts) });
}
