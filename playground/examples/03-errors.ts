// Errors: each variant becomes a real Error, with a message, a stack and a cause.
import { Chain, derive, Error } from "derive.macro";

export type LoadError =
  /** @error("cannot reach {host}") */
  | { kind: "network"; host: string; source: Error }
  /** @error("the server answered {status}") */
  | { kind: "status"; status: number };
export const LoadError = derive(Error, Chain).for<LoadError>();

try {
  throw LoadError.Network({ host: "db", source: new Error("timed out") });
} catch (error) {
  if (error instanceof LoadError) {
    console.log(error.message);
    console.log(LoadError.report(error));
  }
}
