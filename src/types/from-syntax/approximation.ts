import type { Type } from "../model/type";

/** A reading that serves derives which find the rest at run time, but is not quite what TypeScript makes of the type. */
export interface Approximation {
  kind: "approximation";
  rough: Type;
  /** Absent if only the checker knows. */
  exact?: Type;
}

/** What the reader makes of a construct. Undefined if it can make nothing of it. */
export type Reading = Type | Approximation | undefined;

export function approximation(rough: Type, exact?: Type): Approximation {
  return { kind: "approximation", rough, exact };
}

/** What a reading gives without being resolved. */
export function roughOf(reading: Reading): Type | undefined {
  return reading?.kind === "approximation" ? reading.rough : reading;
}
