import { derive, Error } from "derive.macro";
import { Address, loadAddress } from "./settings";

/** @error("cannot start {service}") */
export class StartError extends derive(Error).base() {
  constructor(
    readonly service: string,
    readonly source: unknown,
  ) {
    super();
  }
}

export function start(settingsPath: string): string {
  try {
    return `listening on ${Address.display(loadAddress(settingsPath))}`;
  } catch (error) {
    throw new StartError("shop", error);
  }
}

/** The message of an error and of each of its causes, outermost first. */
export function report(error: unknown): string[] {
  return error instanceof Error ? [`${error.name}: ${error.message}`, ...report(error.cause)] : [];
}
