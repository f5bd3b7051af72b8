import { expect, test } from "@jest/globals";
import { Add, Clone, Debug, Default, derive, Display, Eq, Error, From, FromStr, Sum, TryInto } from "derive.macro";
import { Account, BankError, Money } from "./money";

/** @display("{total} of {parts}") */
interface Bill {
  /** @with(Money) */
  total: Money;
  /** @with(Money) @add(skip) */
  parts: Money[];
}
const Bill = derive(Display, Debug, Add, Sum, Eq, Clone, Default, FromStr).for<Bill>();
const bill: Bill = { total: { cents: 3, ledger: "secret" }, parts: [{ cents: 1 }, { cents: 2 }] };

test("@with uses the companion from another file, and keeps its import alive", () => {
  expect(Bill.display(bill)).toBe("$3 of $1, $2");
  expect(Bill.debug(bill)).toBe(
    "Bill { total: Money { cents: 3, .. }, parts: [Money { cents: 1, .. }, Money { cents: 2, .. }] }",
  );
  expect([Bill.add(bill, bill).total.cents, Bill.sum([bill, bill, bill]).total.cents]).toEqual([6, 9]);
  expect([Bill.equals(Bill.parse("$3 of $1, $2"), bill), Bill.tryParse("$3 of $x").ok]).toEqual([true, false]);
  expect([Bill.clone(bill), Bill.default()]).toEqual([bill, { total: { cents: 0 }, parts: [] }]);
});

test("a class needs no @with for its methods", () => {
  const Owner = derive(Debug, Eq, Clone).for<{ account: Account }>();
  const copy = Owner.clone({ account: new Account(7) });
  expect([Owner.debug(copy), copy.account.id, Owner.equals(copy, { account: new Account(8) })]).toEqual([
    "{ account: Account { #id: 7 } }",
    7,
    false,
  ]);
});

test("conversions reach imported types", () => {
  /** @from(number) */
  type Tip = { /** @with(Money) */ amount: Money };
  type Payment = { kind: "cash"; /** @with(Money) */ amount: Money } | { kind: "iou"; text: string };
  expect(
    derive(From<number>)
      .for<Tip>()
      .from(5),
  ).toEqual({ amount: { cents: 5 } });
  expect(
    derive(TryInto)
      .for<Payment>()
      .tryInto({ kind: "cash", amount: { cents: 1 } }, Money),
  ).toEqual({ ok: true, value: { cents: 1 } });
});

test("errors layer across files", () => {
  type ShopError =
    | /** @error("cannot pay: {0}") */ { kind: "bank"; /** @with(BankError) */ inner: BankError }
    | /** @error("unexpected") */ { kind: "other"; inner: Error };
  const { from } = derive(Error, From).for<ShopError>();
  const frozen = BankError.Frozen();
  expect([from(frozen).message, from(frozen).cause, from(new Error()).kind]).toEqual([
    "cannot pay: bank: frozen",
    frozen,
    "other",
  ]);
});
