import { expect, test } from "@jest/globals";
import { derive, Display, format } from "derive.macro";

test("fills and aligns by code points", () => {
  expect(format("{:😀^5}|{:<3}|{:3}|{:>3}", "é😀", "a", 1, true)).toBe("😀é😀😀😀|a  |  1|true");
});

test("rounds the exact value, half to even", () => {
  expect(format("{:.0} {:.0} {:.1} {:.2} {:.1}", 0.5, 1.5, 0.25, 1.005, 1e21)).toBe(
    "0 2 0.2 1.00 1000000000000000000000.0",
  );
});

test("puts zeros after the sign and prefix", () => {
  expect(format("{:+06.1} {:#010b} {:05} {:#X}", 2, 5, -3, 255)).toBe("+002.0 0b00000101 -0003 0xFF");
});

test("spells a plain number as JavaScript does", () => {
  expect(format("{} {} {:?} {} {:?}", 1e21, -0, Infinity, NaN, BigInt(10))).toBe("1e+21 0 Infinity NaN 10n");
});

test("takes a width or precision from arguments", () => {
  const width = 6;
  expect(format("{:.*}|{2:1$.3$}|{2:width$}", 1, 5, 0.5, 2)).toBe(`5.0| 0.50|${"0.5".padStart(width)}`);
});

test("cuts a string at its precision, and quotes it under ?", () => {
  expect(format("{:.2} {:?} {{}}", "😀ab", 'a"\n')).toBe('😀a "a\\"\\n" {}');
});

test("passes flags to the numbers inside a Debug value", () => {
  expect(format("{:02x?} {:.1?}", [1, 255], { a: 1 })).toBe("[01, ff] { a: 1.0 }");
});

test("evaluates each argument once, in order", () => {
  const seen: string[] = [];
  const note = (text: string) => (seen.push(text), text);
  expect(format("{1}{0}{1}", note("a"), note("b"))).toBe("bab");
  expect(seen).toEqual(["a", "b"]);
});

test("reads an argument before a later one changes it", () => {
  let count = 1;
  expect([format("{1} {0}", count, ++count), count]).toEqual(["2 1", 2]);
});

test("keeps this, await and yield working in arguments", async () => {
  const counter = {
    step: 2,
    async show() {
      return format("{1} {0} {this.step}", await Promise.resolve(this.step), [1].length);
    },
  };
  expect(await counter.show()).toBe("1 2 2");
});

test("formats a variable as the type it is declared with", () => {
  /** @display("{0}%") */
  type Share = number & { brand: "%" };
  derive(Display).for<Share>();
  const show = (share: Share) => format("{share:>4} {}", share);
  expect(show(5 as Share)).toBe("  5% 5%");
});

test("nests, and captures names that generated code also uses", () => {
  const value = [1],
    item = "i",
    arg0 = "a";
  expect(format("{value} {item} {arg0} {0}{0}", format("<{:?}>", value.concat(2)))).toBe(
    `1 ${item} ${arg0} <[1, 2]><[1, 2]>`,
  );
});

test("evaluates a width or precision once, whether the value uses it twice or not at all", () => {
  let reads = 0;
  const counts = {
    get two() {
      reads++;
      return 2;
    },
  };
  const show = (big: bigint, list: number[], maybe: Date | string) => [
    format("{:.*}", counts.two, big),
    format("{:.*?}", counts.two, list),
    format("{:01$?}", list, counts.two),
    format("{:1$}", maybe, counts.two),
  ];
  expect(show(7n, [1, 2], "a")).toEqual(["7", "[1.00, 2.00]", "[01, 02]", "a "]);
  expect(reads).toBe(4);
});

test("a format keeps all of its text: runs of spaces, line breaks, and any length", () => {
  expect(format("a   b {}", 1)).toBe("a   b 1");
  expect(
    format(
      `one
    two {}`,
      2,
    ),
  ).toBe("one\n    two 2");
  expect(
    format("This sentence is longer than the eighty characters that a message would quote of it, and ends in {}.", 3),
  ).toBe("This sentence is longer than the eighty characters that a message would quote of it, and ends in 3.");
});
