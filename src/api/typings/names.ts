// prettier-ignore
export type Punctuation =
  | " " | "!" | '"' | "#" | "$" | "%" | "&" | "'" | "(" | ")" | "*" | "+" | "," | "-" | "." | "/" | ":"
  | ";" | "<" | "=" | ">" | "?" | "@" | "[" | "\\" | "]" | "^" | "_" | "`" | "{" | "|" | "}" | "~";

export type PascalPiece<Piece extends string> = Capitalize<Piece extends Uppercase<Piece> ? Lowercase<Piece> : Piece>;

/** `not_found` and `NOT_FOUND` give `NotFound`. */
export type PascalName<
  Name extends string,
  Piece extends string = "",
  Done extends string = "",
> = Name extends `${infer Head}${infer Rest}`
  ? Head extends Punctuation
    ? PascalName<Rest, "", `${Done}${PascalPiece<Piece>}`>
    : PascalName<Rest, `${Piece}${Head}`, Done>
  : `${Done}${PascalPiece<Piece>}`;
