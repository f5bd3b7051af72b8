// Copies and equality: compare by content, copy in depth, and start from a default.
import { Clone, Default, derive, Eq } from "derive.macro";

export interface Draft {
  /** @default("Untitled") */
  title: string;
  tags: Set<string>;
  /** @eq(skip) */
  views: number;
}
export const Draft = derive(Default, Clone, Eq).for<Draft>();

const saved = Draft.default();
const edited = Draft.clone(saved);
edited.views = 10;
console.log("same after a view:", Draft.equals(saved, edited));
edited.tags.add("news");
console.log("same after a tag:", Draft.equals(saved, edited));
console.log(saved);
