import path from "node:path";
import type { FileSystem, Resolver } from "enhanced-resolve";
import { once } from "../../collections";
import { isInPackage } from "../../source";
import type { Disk, Kind } from "./disk";
import type { Outputs } from "./outputs";
import { versionedPaths } from "./types-versions";

/** The endings of the files that tsc takes in one pass, by the ending that an import has. */
export type Endings = Record<string, string[]> & { "": string[] };

export interface Search {
  endings: Endings;
  /** With none, `exports` are ignored, as under `"moduleResolution": "node10"`. */
  conditions?: string[];
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const library = once(() => require("enhanced-resolve") as typeof import("enhanced-resolve"));

/** Made once, since most of what the resolver asks for is missing, and a stack trace is costly. */
const MISSING = Object.assign(new Error("No such file"), { code: "ENOENT" });

function missing(): never {
  throw MISSING;
}

/** Shows the resolver our view of the disk, in which referenced projects are already built. */
function fileSystemOf(disk: Disk, outputs: Outputs): FileSystem {
  function kindOf(filename: string): Kind {
    const isWorthWatching = /(?<!\.[cm]?[jt]sx?)(?:\.d)?\.[cm]?tsx?$/.test(filename);
    const kind = disk.kindOf(filename, isWorthWatching && !isInPackage(disk.realPath(filename)));
    if (kind !== "missing") return kind;
    return outputs.sourceOf(filename) ? "file" : outputs.willHave(filename) ? "directory" : "missing";
  }
  function statSync(filename: string) {
    const kind = kindOf(filename);
    if (kind === "missing") missing();
    return { isFile: () => kind === "file", isDirectory: () => kind === "directory" };
  }
  const readFileSync = (filename: string): Buffer =>
    Buffer.from((disk.read(disk.realPath(filename)) ?? missing()).text);
  return { statSync, readFileSync, readlinkSync: missing, readdirSync: missing } as unknown as FileSystem;
}

/** Adds two rules of tsc's: `typesVersions` come first, and declarations may stand beside the script that `main` names. */
function declarationsPlugin(endings: Endings): (resolver: Resolver) => void {
  function withEndings(target: string): string[] {
    const ending = path.extname(target);
    return (ending && endings[ending]?.map((each) => target.slice(0, -ending.length) + each)) || [target];
  }
  return (resolver) => {
    const relative = resolver.ensureHook("relative");
    resolver.getHook("before-resolve-in-existing-directory").tapAsync("declarations", (request, context, done) => {
      const { descriptionFileData: manifest, descriptionFileRoot: root } = request;
      if (!manifest || root !== request.path) return done();
      const isMain = !request.request || request.request === ".";
      const main = String(manifest.typings ?? manifest.types ?? manifest.main ?? "index");
      const subpath = path.posix.normalize(isMain ? main : request.request!);
      library().forEachBail(
        [...versionedPaths(manifest.typesVersions, subpath), ...(isMain ? [] : [subpath])].flatMap(withEndings),
        (target, next) => {
          const redirected = { ...request, path: path.join(root, target), request: undefined };
          resolver.doResolve(relative, redirected, null, context, next);
        },
        done,
      );
    });
  };
}

/** Finds a package, a `#` import or a folder with a package.json, by the rules of Node. */
export function resolveInPackages(
  disk: Disk,
  outputs: Outputs,
  { endings, conditions }: Search,
  specifier: string,
  folder: string,
): string | undefined {
  const { "": extensions, ...extensionAlias } = endings;
  const isWanted = new RegExp(`(?:${Object.values(endings).flat().join("|").replaceAll(".", "\\.")})$`);
  const resolver = library().ResolverFactory.createResolver({
    extensions,
    extensionAlias,
    extensionAliasForExports: true,
    restrictions: [isWanted],
    conditionNames: conditions,
    exportsFields: conditions ? ["exports"] : [],
    mainFields: ["typings", "types", "main"],
    plugins: [declarationsPlugin(endings)],
    fileSystem: fileSystemOf(disk, outputs),
    useSyncFileSystemCalls: true,
    symlinks: false,
  });
  try {
    // The resolver escapes a `#` in a path.
    return (resolver.resolveSync({}, folder, specifier) || undefined)?.replace(/[\0\u200b]#/g, "#");
  } catch {
    return undefined;
  }
}
