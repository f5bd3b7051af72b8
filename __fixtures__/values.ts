import { Clone, Default, derive, PartialEq } from "derive.macro";

interface Post {
  title: string;
  tags: string[];
  edited?: Date;
  /** @default(1) @partial_eq(skip) */
  revision: number;
}

export const Post = derive(PartialEq, Clone, Default).for<Post>();
