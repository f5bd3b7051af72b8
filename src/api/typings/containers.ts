import type { Primitive } from "./basics";
import type { FieldTypes } from "./fields";

export type List<Item = unknown> = readonly Item[] | (ArrayBufferView & ArrayLike<Item>);

export type IsRecord<C> = string extends keyof C ? true : number extends keyof C ? true : false;

/** The collections that a field is, or holds in a type that derives the same. */
export type Collection<C, Depth extends unknown[] = []> = unknown extends C
  ? unknown
  : C extends Primitive
    ? Extract<C, string>
    : C extends List | ReadonlyMap<unknown, unknown> | Iterable<unknown>
      ? C
      : IsRecord<C> extends true
        ? C
        : Depth["length"] extends 4
          ? unknown
          : Collection<FieldTypes<C>, [...Depth, 0]>;

export type KeyIn<C> = unknown extends C
  ? unknown
  : C extends string
    ? never
    : C extends List
      ? number
      : C extends { get(key: infer Key): unknown }
        ? Key
        : IsRecord<C> extends true
          ? keyof C
          : unknown;

export type ItemIn<C> = unknown extends C
  ? unknown
  : C extends string
    ? never
    : C extends List<infer Item>
      ? Item
      : C extends ReadonlyMap<unknown, infer Item>
        ? Item
        : C extends { get(key: never): infer Item }
          ? Item
          : IsRecord<C> extends true
            ? C[keyof C]
            : unknown;

export type SliceOf<C> = unknown extends C
  ? unknown
  : C extends string
    ? never
    : C extends readonly (infer Item)[]
      ? Item[]
      : C extends { slice(from?: number, to?: number): infer Slice }
        ? Slice
        : C extends ReadonlyMap<unknown, unknown>
          ? never
          : IsRecord<C> extends true
            ? never
            : unknown;

export type YieldOf<C> = unknown extends C ? unknown : C extends Iterable<infer Item> ? Item : [string, C[keyof C]];
