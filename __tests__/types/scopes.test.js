const { types } = require("node:util");
const { evaluate, expanded } = require("../support/compile");

test("an `import a = b.c` hides a global from generated code, and a `declare function` does not", () => {
  const code = expanded(`
    namespace Shapes { export const List = 1; }
    import Array = Shapes.List;
    declare function String(value: unknown): string;
    export const Box = derive(Debug).for<{ item: unknown }>();`);
  expect(code).toContain("globalThis.Array.isArray");
  expect(code).not.toContain("globalThis.String");
});

describe("an arrow field that a constructor sets", () => {
  const cloned = (statements) =>
    evaluate(`
      const step = 1;
      class Counter extends derive(Clone).base() {
        declare next: () => number;
        constructor(public count: number) { super(); ${statements} }
      }
      export const copy = new Counter(1).clone();
      copy.count = 10;`).copy;

  test("is bound to the copy if the name that it uses is declared only in another block", () => {
    expect(cloned("{ const step = 2; } this.next = () => this.count + step;").next()).toBe(11);
  });

  test("keeps a variable of the constructor that is declared after it", () => {
    expect(cloned("this.next = () => this.count + step; const step = 5;").next()).toBe(15);
  });
});

test("a class is an error whichever of its calls lists Error", () => {
  const { copy } = evaluate(`
    /** @error("failed") */
    @derive(Clone)
    class Failure extends derive(Error).base() { code = 1 }
    export const copy = new Failure().clone();`);
  expect([types.isNativeError(copy), copy.code]).toEqual([true, 1]);
});
