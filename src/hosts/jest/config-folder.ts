import path from "node:path";
import { fileURLToPath } from "node:url";
import { isInPackage } from "../../source";
import { OWN_FOLDER } from "../shared/files";

const JEST = /[\\/]jest-(config|util)[\\/]/;

function callSites(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_: Error, sites: NodeJS.CallSite[]) => sites, stackTraceLimit: Infinity });
  try {
    return new Error().stack as unknown as NodeJS.CallSite[];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/**
 * The folder of the config that Jest is loading, which Jest does not pass on. It is that of the outermost of the user's
 * files on the stack, since the config may get `withDerive` called by a file that several projects share.
 */
export function configFolder(): string {
  const names = callSites().flatMap((site) =>
    Reflect.get(site, "isAsync")?.call(site) ? [] : (site.getFileName() ?? []),
  );
  const files = names.map((name) => (name.startsWith("file:") ? fileURLToPath(name) : name));
  const end = files.findIndex((file) => JEST.test(file));
  const config = files
    .slice(0, end < 0 ? undefined : end)
    .findLast((file) => path.isAbsolute(file) && !isInPackage(file) && !file.startsWith(OWN_FOLDER));
  return config ? path.dirname(config) : process.cwd();
}
