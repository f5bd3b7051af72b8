import { Debug, derive, Display, Error, format, FromStr, Match } from "derive.macro";

type Command =
  /** @display("add {count} {item:?} at {price:.2}") */
  | { kind: "add"; item: string; count: number; price: number }
  /** @display("remove {item:?}") */
  | { kind: "remove"; item: string }
  | { kind: "total" };
const Command = derive(Display, Debug, FromStr, Match).for<Command>();

/** @display(doc_comments) */
type CartError =
  /** there is no {item:?} in the cart */
  | { kind: "absent"; item: string }
  /** line {line} is not a command */
  | { kind: "unreadable"; line: number; source: Error };
const CartError = derive(Error).for<CartError>();

const cart = new Map<string, number>();

function run(text: string, line: number): string {
  const parsed = Command.tryParse(text);
  if (!parsed.ok) throw CartError.Unreadable({ line, source: new Error(parsed.error.message) });
  Command.match(parsed.value, {
    add: ({ item, count, price }) => cart.set(item, count * price),
    remove: ({ item }) => {
      if (!cart.delete(item)) throw CartError.Absent({ item });
    },
    total: () => {},
  });
  const total = [...cart.values()].reduce((sum, cost) => sum + cost, 0);
  return format("{:<48}{:>6.2}", Command.debug(parsed.value), total);
}

['add 3 "pears" at 0.40', 'remove "plums"', "add some tea", "TOTAL"].forEach((text, index) => {
  try {
    console.log(run(text, index + 1));
  } catch (error) {
    if (!(error instanceof CartError)) throw error;
    console.log(`${error.name}: ${error.message}`);
    if (error.kind === "unreadable") console.log(`  because: ${error.source.message}`);
  }
});
