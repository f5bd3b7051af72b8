const fs = require("node:fs");
const path = require("node:path");
const { visiting } = require("../support/browser");
const { root } = require("../support/folders");
const { projectIn, run, serving } = require("../support/projects");

const example = path.join(root, "examples/next-app");

function exampleProject() {
  const project = projectIn("next16");
  for (const name of ["next.config.mjs", "app"])
    fs.cpSync(path.join(example, name), path.join(project, name), { recursive: true });
  return project;
}

/** What the page says after paying this much. React resets the form once the action has ended. */
async function statusAfterPaying(page, cents) {
  const before = await page.textContent("output");
  await page.getByLabel("Cents").fill(cents);
  await page.getByRole("button", { name: "Pay" }).click();
  await page.waitForFunction((old) => globalThis.document.querySelector("output").textContent !== old, before);
  return page.textContent("output");
}

test("the example's server action checks its input, and the client revives its error", async () => {
  const project = exampleProject();
  run(project, "next", "build");
  await serving(project, ["next", "start", "--hostname", "127.0.0.1", "--port"], (url) =>
    visiting(`${url}/pay`, async (page) => {
      await page.waitForLoadState("networkidle");
      expect(await statusAfterPaying(page, "12.5")).toBe("Sorry, the form is not valid: check cents.");
      expect(await statusAfterPaying(page, "9000")).toMatch(
        /^RangeError: over the daily limit\. Try again on \w{3} \w{3} \d\d \d{4}\.$/,
      );
      expect(await statusAfterPaying(page, "1250")).toBe("Paid.");
    }),
  );
});
