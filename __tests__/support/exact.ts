type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exact<number>()(value)` compiles only if the value's type is exactly `number`. It gives the value back. */
export function exact<Wanted>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Wanted> extends true ? [] : [wanted: Wanted]
) => Actual {
  return (value, ...proof) => (void proof, value);
}
