// A plan says how the values of a type are read or written. `../planner` makes it, and the generators only follow it.

export * from "./graph";
export * from "./keys";
export * from "./nodes";
