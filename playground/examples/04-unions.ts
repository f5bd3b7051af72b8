// Unions: test for a variant, take it apart, or handle every one.
import { derive, IsVariant, Match, Variants } from "derive.macro";

export type Upload =
  | { state: "waiting" }
  | { state: "sending"; percent: number }
  | { state: "done"; url: string };
export const Upload = derive(IsVariant, Match, Variants).for<Upload>();

const uploads: Upload[] = [
  { state: "sending", percent: 40 },
  { state: "done", url: "/cat.png" },
];
for (const upload of uploads) {
  const label = Upload.match(upload, {
    waiting: () => "in the queue",
    sending: ({ percent }) => `${percent}% sent`,
    done: ({ url }) => `saved as ${url}`,
  });
  console.log(label);
}
console.log(uploads.filter(Upload.isDone).length, "of", uploads.length);
console.log(Upload.variants);
