import { COLLECTIONS } from "./collections";
import { DATE } from "./date";
import type { BuiltIn } from "./descriptor";
import { ERRORS } from "./errors";
import { OTHERS } from "./others";
import { TEMPORAL } from "./temporal";
import { URL_CLASS } from "./url";

export type { BuiltIn, JsonForm, TextForm } from "./descriptor";

export const BUILT_INS: readonly BuiltIn[] = [DATE, URL_CLASS, ...TEMPORAL, ...ERRORS, ...COLLECTIONS, ...OTHERS];

const BY_NAME: ReadonlyMap<string, BuiltIn> = new Map(BUILT_INS.map((builtIn) => [builtIn.name, builtIn]));
if (BY_NAME.size < BUILT_INS.length) throw new Error("Two built-in types have one name. Look in others.ts too.");

export function builtInNamed(name: string): BuiltIn | undefined {
  return BY_NAME.get(name);
}

/** The descriptor of a type of the model, if it is an instance of a built-in class. */
export function builtInOf(type: { kind: string; name?: string } | undefined): BuiltIn | undefined {
  return type?.kind === "instance" ? BY_NAME.get(type.name!) : undefined;
}

/** A built-in that is a member of a namespace, and the package to import it from unless it is the global. */
export interface Namespaced {
  name: string;
  polyfill?: string;
}

/** The built-in that a polyfill exports under this dotted name. */
export function exportedBuiltIn(specifier: string, name: string): Namespaced | undefined {
  const packages = Object.values(BY_NAME.get(name)?.polyfills ?? {});
  return packages.some((each) => `${specifier}/`.startsWith(`${each}/`)) ? { name, polyfill: specifier } : undefined;
}

/** The built-in that a declaration with this last name is, in a polyfill or in TypeScript's file for its namespace. */
export function declaredBuiltIn(filename: string, lastName: string): Namespaced | undefined {
  const builtIn = BUILT_INS.find(({ name }) => name.endsWith(`.${lastName}`));
  if (!builtIn) return undefined;
  const { name, polyfills = {} } = builtIn;
  const path = filename.replaceAll("\\", "/");
  if (/\/lib\.\w+\.(\w+)\.d\.ts$/.exec(path)?.[1] === name.split(".")[0]!.toLowerCase()) return { name };
  const declarer = Object.keys(polyfills).find((each) => path.includes(`/node_modules/${each}/`));
  return declarer === undefined ? undefined : { name, polyfill: polyfills[declarer] };
}

/** Whether a class is an error that is made as `Error` is, from a message and options. */
export function isSimpleError(builtIn: BuiltIn | undefined): boolean {
  return builtIn?.isError === true && !builtIn.hasErrorList && !builtIn.takesName;
}
