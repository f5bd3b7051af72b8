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

/** The messages that the claim form shows, by the name of their input. */
function alertsOn(page) {
  return page.$$eval("[data-for]:not(:empty)", (alerts) =>
    Object.fromEntries(alerts.map(({ dataset, textContent }) => [dataset.for, textContent])),
  );
}

let project;

beforeAll(() => {
  project = exampleProject();
  fs.writeFileSync(path.join(project, ".env"), "CLAIM_CURRENCY=NOK\n");
  run(project, "next", "build");
});

function visitingExample(route, use) {
  return serving(project, ["next", "start", "--hostname", "127.0.0.1", "--port"], (url) =>
    visiting(url + route, async (page) => {
      await page.waitForLoadState("networkidle");
      await use(page, url);
    }),
  );
}

test("the example's server action checks its input, and the client revives its error", () =>
  visitingExample("/pay", async (page) => {
    expect(await statusAfterPaying(page, "12.5")).toBe("Sorry, the form is not valid: check cents.");
    expect(await statusAfterPaying(page, "9000")).toMatch(
      /^RangeError: over the daily limit\. Try again on \w{3} \w{3} \d\d \d{4}\.$/,
    );
    expect(await statusAfterPaying(page, "1250")).toBe("Paid.");
  }));

test("the example's form shows a message beside each field, and reads its query and environment", () =>
  visitingExample("/claim?category=meals", async (page, url) => {
    const fill = async (texts) => {
      for (const [label, text] of Object.entries(texts)) await page.getByLabel(label).fill(text);
    };
    await fill({ "E-mail": "ada", "Item 1": "Soup", "Amount 1": "8,50", "Amount 2": "0" });
    await page.getByRole("button", { name: "Send" }).click();
    await page.waitForSelector("[data-for]:not(:empty)");
    expect(await alertsOn(page)).toEqual({
      email: "Enter an e-mail address",
      day: "expected a date such as 2026-01-31, found nothing",
      "lines[0].amount": "expected a number with no comma",
      "lines[1].item": "Say what you bought",
      "lines[1].amount": "Enter an amount above zero",
      receipt: "expected a File, found nothing",
    });

    await fill({
      "E-mail": "ada@example.com",
      Day: "2024-03-04",
      "Amount 1": "8.50",
      "Item 2": "Tea",
      "Amount 2": "1.99",
    });
    await page.getByLabel("Receipt").setInputFiles({ name: "lunch.txt", mimeType: "text/plain", buffer: Buffer.of(1) });
    await page.getByLabel("Urgent").check();
    await page.getByRole("button", { name: "Send" }).click();
    await page.waitForSelector("output:not(:empty)");
    expect(await page.textContent("output")).toBe(
      "Urgent: 10.49 NOK for meals on 2024-03-03T23:00:00.000Z, with lunch.txt.",
    );
    expect(await alertsOn(page)).toEqual({});

    await page.goto(`${url}/claim?lines=99`);
    expect(await page.textContent("p")).toBe("Invalid Query: lines: expected at most 10");
  }));
