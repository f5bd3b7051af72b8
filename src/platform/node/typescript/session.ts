import type { Disk, Fact, Proved } from "../disk";
import { tsconfigFor } from "../tsconfig";
import { isInPackage, SCRIPT } from "../../../source";
import type { Compilation } from "../../../types/from-checker/compiler";
import type { Request } from "./request";
import type { Installed } from "./load";
import { optionsFor, resolveForChecker, rootsFor } from "./settings";

/** Beyond this many files from packages, each package.json stands for its package, as it does in webpack's cache. */
const MOST_PACKAGE_FILES = 500;

/** Hosts often expand one text twice in a row: for a client and a server, or for a cache key and then in earnest. */
const latest = new WeakMap<Installed, { key: string; text: string; proved: Proved<Compilation> }>();

function worthWatching(facts: Fact[]): Fact[] {
  const isPackageFile = ({ about, path }: Fact): boolean =>
    about === "contents" && isInPackage(path) && SCRIPT.test(path);
  return facts.filter(isPackageFile).length > MOST_PACKAGE_FILES ? facts.filter((each) => !isPackageFile(each)) : facts;
}

/**
 * A program of the text being expanded, what it imports, and the project's ambient files. It holds nothing of the files
 * that were expanded before, so that no answer depends on the order of a build.
 */
export function compile(typescript: Installed, disk: Disk, source: Request["main"]): Compilation {
  const config = tsconfigFor(disk, disk.main);
  const request: Request = {
    disk,
    // Offsets must stay as Babel has them.
    main: { filename: source.filename, text: source.text.replace(/^\uFEFF/, " ") },
    roots: rootsFor(disk, config, typescript.major),
    options: optionsFor(config),
    config: config?.filename,
    resolve: (specifier, importer) => resolveForChecker(disk, specifier, importer),
  };
  const key = JSON.stringify([request.main.filename, request.roots, request.options, request.config]);
  let known = latest.get(typescript);
  if (known?.key !== key || known.text !== source.text || !disk.confirms(known.proved)) {
    const proved = disk.prove(() => typescript.compile(request));
    // Only now, since version 7 keeps a file parsed for as long as some program holds it.
    known?.proved.value.dispose();
    latest.set(typescript, (known = { key, text: source.text, proved }));
  }
  return disk.relyOn({ value: known.proved.value, facts: worthWatching(known.proved.facts) });
}
