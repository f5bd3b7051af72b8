import type { ResultError } from "../basics";
import type { ClassOf } from "../classes";
import type { DeserializeIssue } from "./json";

/** Why a value or a form was refused. Neither a log nor its JSON shows the data. */
export interface ValidationError<Name extends string = "ValidateError" | "FromFormError"> extends ResultError<Name> {
  issues: DeserializeIssue[];
  /** The messages by path, such as `"lines[0].count"`. Those about the whole value are under `""`. */
  fields: Record<string, string[] | undefined>;
}

export type ValidateResult<T> = { ok: true; value: T } | { ok: false; error: ValidationError<"ValidateError"> };
export type FromFormResult<T> = { ok: true; value: T } | { ok: false; error: ValidationError<"FromFormError"> };

/** A Standard Schema whose input and output are both `T`. */
export interface Validator<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: DeserializeIssue[] };
    /** Never present. Libraries read the types from it. */
    readonly types?: { readonly input: T; readonly output: T } | undefined;
  };
}

/** A `FormData`, a `URLSearchParams`, or a record such as `process.env`. */
export type FormSource =
  { getAll(name: string): unknown[] } | { readonly [name: string]: string | readonly string[] | undefined };

export interface FromFormOptions {
  /** The zone of a day, or of a time that has no offset, such as `"Europe/Oslo"`. Without it a day is in UTC. */
  timeZone?: string | undefined;
}

export interface ValidateFunctions<T> {
  /**
   * Gives the same value, typed, or throws a `TypeError` with `issues` and `fields`.
   * @example Point.validate({ x: 6, y: 4 }).x // 6
   */
  validate: (value: unknown) => T;
  /**
   * Gives `{ ok: true, value }`, or `{ ok: false, error }` with the issues.
   * @example Point.tryValidate({ x: 6 }).ok // false
   */
  tryValidate: (value: unknown) => ValidateResult<T>;
  /**
   * Whether a value has the type and meets its constraints. It stops at the first problem.
   * @example [position, "text"].filter(Point.is).length // 1
   */
  is: (value: unknown) => value is T;
  /**
   * A Standard Schema, for form libraries and routers.
   * @example Point.validator["~standard"].validate(position)
   */
  validator: Validator<T>;
}

export interface FromFormFunctions<T> {
  /**
   * Reads a form, a query or an environment, or throws a `TypeError` with `issues` and `fields`.
   * @example Point.fromForm(new URLSearchParams("x=6&y=4")) // { x: 6, y: 4 }
   */
  fromForm: (source: FormSource, options?: FromFormOptions) => T;
  /**
   * Gives `{ ok: true, value }`, or `{ ok: false, error }` with the messages by the name of each input.
   * @example Point.tryFromForm({ x: "six", y: "4" }).ok // false
   */
  tryFromForm: (source: FormSource, options?: FromFormOptions) => FromFormResult<T>;
}

export interface ValidationFunctions<T, Made> {
  Validate: ValidateFunctions<T>;
  FromForm: FromFormFunctions<T & Made>;
}

export interface ValidateStatics {
  /**
   * Gives the same instance, typed, or throws a `TypeError` with `issues` and `fields`.
   * @example Cents.validate(new Cents(6)).value // 6
   */
  validate<I>(this: ClassOf<I>, value: unknown): I;
  /**
   * Gives `{ ok: true, value }`, or `{ ok: false, error }` with the issues.
   * @example Cents.tryValidate(6).ok // false
   */
  tryValidate<I>(this: ClassOf<I>, value: unknown): ValidateResult<I>;
  /**
   * Whether a value is an instance that meets the constraints. It stops at the first problem.
   * @example Cents.is(new Cents(6)) // true
   */
  is<I>(this: ClassOf<I>, value: unknown): value is I;
  /**
   * A Standard Schema. A static property cannot name its class, so take a companion's where the type matters.
   * @example Cents.validator["~standard"].validate(total)
   */
  readonly validator: Validator<unknown>;
}

export interface FromFormStatics {
  /**
   * Reads a form, a query or an environment, or throws a `TypeError` with `issues` and `fields`.
   * @example Cents.fromForm({ value: "6" }).value // 6
   */
  fromForm<I>(this: ClassOf<I>, source: FormSource, options?: FromFormOptions): I;
  /**
   * Gives `{ ok: true, value }`, or `{ ok: false, error }` with the messages by the name of each input.
   * @example Cents.tryFromForm({ value: "six" }).ok // false
   */
  tryFromForm<I>(this: ClassOf<I>, source: FormSource, options?: FromFormOptions): FromFormResult<I>;
}

export interface ValidationStaticTable {
  Validate: ValidateStatics;
  FromForm: FromFormStatics;
}
