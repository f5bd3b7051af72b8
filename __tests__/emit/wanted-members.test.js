const { expand } = require("../../dist/hosts/expand");

function codesOf(source) {
  try {
    expand(`import { derive, Add, Debug, Deserialize } from "derive.macro";\n${source}`);
  } catch ({ message }) {
    return message.match(/DM\d+/g);
  }
}

test.each([
  "type A = { run(): void; next: () => void };\nderive(Deserialize).for<A>().deserialize;",
  "type A = { on: boolean };\nconst { add, debug } = derive(Add, Debug).for<A>();",
])("a member of a derive that failed is not also reported as unknown: %s", (source) => {
  const codes = codesOf(source);
  expect(codes.length).toBeGreaterThan(0);
  expect(codes).not.toContain("DM110");
});

test("another call's problem does not hide an unknown member", () => {
  const source = "type A = { on: boolean };\nderive(Add).for<A>();\nconst { debgu } = derive(Debug).for<A>();";
  expect(codesOf(source)).toContain("DM110");
});

test("a field is checked only for the members that are used", () => {
  const type = "type A = { on: boolean };";
  expect(codesOf(`${type}\nconst { debug } = derive(Add, Debug).for<A>();`)).toBeUndefined();
  expect(codesOf(`${type}\nconst { add } = derive(Add, Debug).for<A>();`)).toEqual(["DM506"]);
});
