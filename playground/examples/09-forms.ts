// Forms and queries: FromForm turns their text into numbers, booleans and lists.
import { derive, FromForm } from "derive.macro";

export interface Search {
  word: string;
  /** @default(1) */
  page: number;
  inStock: boolean;
  size: ("S" | "M" | "L")[];
}
export const Search = derive(FromForm).for<Search>();

const query = new URLSearchParams("word=coat&inStock=on&size=S&size=M");
console.log(Search.fromForm(query));

const result = Search.tryFromForm({ word: "coat", page: "two" });
if (!result.ok) console.log(result.error.fields);
