import { derive, Display } from "derive.macro";

type Reading =
  /** @display("{celsius:+.1} °C") */
  | { kind: "temperature"; celsius: number }
  /** @display("{sensor:>8}: {text:?}") */
  | { kind: "note"; sensor: string; text: string }
  | { kind: "offline" };

export const { display } = derive(Display).for<Reading>();
