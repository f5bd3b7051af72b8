import type * as t from "@babel/types";
import { commentsOf } from "../../syntax/attributes/ownership";
import { remember } from "../../collections";
import { snakeCase, uncapitalize } from "../../names";

/** What in a declaration can change the work of a derive. */
export interface DeriveDependencies {
  /** The derives whose companion would be used. */
  derives: string[];
  /** Finds one of its attributes in a comment. */
  attribute: RegExp;
  /** It goes into fields whose types derive nothing, so an attribute at any depth matters. */
  entersFields: boolean;
}

const EQUALITY = ["Eq", "PartialEq"];
/** The derives whose attributes each one heeds, its own first. */
const HEEDED: Record<string, string[] | undefined> = {
  Display: ["Display", "Error", "Displaydoc"],
  FromStr: ["FromStr", "Display"],
  Eq: EQUALITY,
  PartialEq: EQUALITY,
  Ord: ["Ord", "PartialOrd", ...EQUALITY],
  PartialOrd: ["PartialOrd", "Ord", ...EQUALITY],
  Hash: ["Hash", ...EQUALITY],
};
const ENTERING = new Set(["Debug", "Clone", "Hash", "Ord", "PartialOrd", ...EQUALITY]);

const known = new Map<string, DeriveDependencies>();

export function dependenciesOf(derive: string): DeriveDependencies {
  return remember(known, derive, () => {
    const derives = HEEDED[derive] ?? [derive];
    const entersFields = ENTERING.has(derive);
    const names = derives.flatMap((each) => [snakeCase(each), uncapitalize(each)]);
    const bare = derive === "Display" ? "|(prefix_?enum|ignore_?extra)_?doc_?attributes" : "";
    return { derives, entersFields, attribute: new RegExp(`(?<![\\w\`])@((${names.join("|")})\\(${bare})`, "i") };
  });
}

export function hasAttributeFor({ attribute }: DeriveDependencies, node: t.Node): boolean {
  return commentsOf(node)?.some(({ file, start, end }) => attribute.test(file.text.slice(start, end))) ?? false;
}
