import { COLLECTIONS } from "./collections";
import { DATE } from "./date";
import type { BuiltIn } from "./descriptor";
import { ERRORS } from "./errors";
import { OTHERS } from "./others";
import { URL_CLASS } from "./url";

export type { BuiltIn, JsonForm, TextForm } from "./descriptor";

export const BUILT_INS: readonly BuiltIn[] = [DATE, URL_CLASS, ...ERRORS, ...COLLECTIONS, ...OTHERS];

const BY_NAME: ReadonlyMap<string, BuiltIn> = new Map(BUILT_INS.map((builtIn) => [builtIn.name, builtIn]));

export function builtInNamed(name: string): BuiltIn | undefined {
  return BY_NAME.get(name);
}

/** The descriptor of a type of the model, if it is an instance of a built-in class. */
export function builtInOf(type: { kind: string; name?: string } | undefined): BuiltIn | undefined {
  return type?.kind === "instance" ? BY_NAME.get(type.name!) : undefined;
}
