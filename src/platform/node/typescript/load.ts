import NodeModule from "node:module";
import path from "node:path";
import type ts from "typescript";
import { remember } from "../../../collections";
import type { Disk } from "../disk";
import { classicCompiler } from "./classic";
import { nativeCompiler, type NativeApi, type NativeAst } from "./native";
import { Session } from "./session";
import { installedTypeScript } from "./version";

/** By the path of a package.json. A string says why that installation cannot be used. */
export type Installations = Map<string, Session | string>;

/**
 * Inside Jest, `createRequire` gives Jest's own `require`, which cannot load an ES module, so a module of Node's does
 * the loading. Bun and Yarn's Plug'n'Play cannot load that way.
 */
function requireInNode<T>(filename: string): T {
  if (process.versions.bun || process.versions.pnp) return NodeModule.createRequire(filename)(filename) as T;
  return new NodeModule(filename).require(filename) as T;
}

function load(manifest: string, version: string): Session | string {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 7 && minor === 0)) return `the installed version, ${version}, cannot be asked`;
  if (major >= 7 && process.versions.bun) return `version ${version} cannot be asked under Bun, where 5 and 6 can`;
  const entry = <T>(name: string): T => requireInNode(NodeModule.createRequire(manifest).resolve(name));
  try {
    if (major < 7) return new Session(classicCompiler(entry<typeof ts>("./")));
    // A package may always import itself by the name in its package.json, whatever its folder is called.
    return new Session(nativeCompiler(entry<NativeApi>("typescript/sync"), entry<NativeAst>("typescript/ast")));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_REQUIRE_ESM") return `version ${version} can be loaded only by Node 20.19, 22.12 or later`;
    return `version ${version} failed to load (${message.split("\n")[0]})`;
  }
}

/** The `typescript` of the file being expanded, or else this package's peer. A string says why there is none. */
export function typescriptFor(disk: Disk, installations: Installations): Session | string {
  const installed = installedTypeScript(disk);
  if (!installed) return "it is not installed";
  const manifest = path.join(installed.folder, "package.json");
  disk.read(manifest);
  return remember(installations, manifest, () => load(manifest, installed.version));
}
