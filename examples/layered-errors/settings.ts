import { derive, Display, Error, From, FromStr } from "derive.macro";
import { read, StorageError } from "./storage";

/** @display("{host}:{port}") */
export interface Address {
  host: string;
  port: number;
}
export const Address = derive(Display, FromStr).for<Address>();

export type SettingsError =
  /** @error("the settings are unavailable") */
  | { kind: "storage"; /** @with(StorageError) */ source: StorageError }
  /** @error("the address is malformed") */
  | { kind: "syntax"; source: SyntaxError };
export const SettingsError = derive(Error, From).for<SettingsError>();

export function loadAddress(path: string): Address {
  try {
    return Address.parse(read(path).trim());
  } catch (error) {
    throw error instanceof StorageError || error instanceof SyntaxError ? SettingsError.from(error) : error;
  }
}
