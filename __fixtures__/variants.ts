import { Constructor, derive, IsVariant, Match, Unwrap } from "derive.macro";

type Load = { state: "idle" } | { state: "done"; rows: number } | { state: "failed"; why: string };

export const Load = derive(Constructor, IsVariant, Unwrap<"done">, Match).for<Load>();
