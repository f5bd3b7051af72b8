export type OrderFunctions<T> = Record<never, T>;
export type OrderMethodTable = Record<"PartialOrd" | "Ord" | "Hash", object>;
