import { DERIVES } from "../derives";
import { snakeCase } from "../names";

const COMPARING = ["Eq", "PartialEq", "Ord", "PartialOrd", "Hash"];
const DISPLAYING = ["Display", "Error", "FromStr"];

/** The derives that read an attribute, where those are not only the one of its name and that one's Assign or Mut form. */
const READERS: Record<string, string[] | undefined> = {
  display: DISPLAYING,
  displaydoc: DISPLAYING,
  prefix_enum_doc_attributes: DISPLAYING,
  ignore_extra_doc_attributes: DISPLAYING,
  source: ["Error"],
  backtrace: ["Error"],
  from: ["From", "Error"],
  from_str: ["FromStr", "Deserialize"],
  serde: ["Serialize", "Deserialize", "JsonSchema"],
  ord: ["Ord", "PartialOrd"],
  eq: COMPARING,
  partial_eq: COMPARING,
  add: ["Add", "AddAssign", "Sum"],
  mul: ["Mul", "MulAssign", "Product"],
  as_ref: ["AsRef", "AsMut"],
  default: ["Default", "FromStr", "Deserialize", "JsonSchema"],
  // These say something of the field whatever is derived.
  repr: [],
  with: [],
};

export function readersOf(attribute: string): string[] {
  const names = [attribute, `${attribute}_assign`, `${attribute}_mut`];
  return READERS[attribute] ?? Object.keys(DERIVES).filter((derive) => names.includes(snakeCase(derive)));
}

export function isRead(attribute: string, derives: ReadonlySet<string>): boolean {
  const readers = readersOf(attribute);
  return readers.length === 0 || readers.some((derive) => derives.has(derive));
}
