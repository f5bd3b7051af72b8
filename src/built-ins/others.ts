import type { BuiltIn } from "./descriptor";

const LEAVES = "RegExp URLSearchParams Headers ArrayBuffer";
const HOLDERS = "Promise DataView WeakMap WeakSet WeakRef FormData Request Response Event AbortSignal";

/** The classes that are left to the general helpers, and that have no order, default, parser or JSON form. */
export const OTHERS: BuiltIn[] = [
  ...LEAVES.split(" ").map((name) => ({ name, isLeaf: true })),
  ...["Blob", "File"].map((name) => ({ name, isFile: true })),
  ...HOLDERS.split(" ").map((name) => ({ name })),
];
