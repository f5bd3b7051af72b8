export type JsonFunctions<T, Made> = Record<never, T & Made>;
export type JsonMethodTable = Record<"Serialize", object>;
export type JsonStaticTable = object;
