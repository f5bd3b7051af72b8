// Sorting and hashing: fields are compared in the order that they are declared.
import { derive, Hash, Ord } from "derive.macro";

export type Score = {
  /** @ord(reverse) */
  points: number;
  player: string;
};
export const Score = derive(Ord, Hash).for<Score>();

const table: Score[] = [
  { points: 7, player: "grace" },
  { points: 9, player: "linus" },
  { points: 7, player: "ada" },
];
for (const score of table.sort(Score.compare)) {
  console.log(score.points, score.player, Score.hash(score));
}
