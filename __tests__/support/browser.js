const { chromium } = require("playwright-core");
const { root } = require("./folders");
const { PATIENCE, run, until } = require("./projects");

let browser;

async function withPage(use) {
  // Chromium's sandbox cannot start in most containers, and only our own pages are opened.
  browser ??= await chromium.launch({
    executablePath: run(root, "sh", "-c", "command -v chromium").trim(),
    chromiumSandbox: false,
    args: ["--disable-background-networking"],
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  try {
    await use(page);
  } finally {
    await page.close();
  }
}

/** Opens a page of a local server in Chromium, for as long as `use` runs. */
function visiting(url, use) {
  return withPage(async (page) => {
    await page.goto(url, { waitUntil: "networkidle" });
    await use(page);
  });
}

/**
 * As `visiting`, for a test that edits files under a dev server. The network can be idle before the page has subscribed
 * to updates, and Turbopack never sends an edit that it was still compiling at that moment.
 */
function watching(url, use) {
  return withPage(async (page) => {
    let isConnected = false;
    page.on("websocket", (socket) => socket.once("framereceived", () => (isConnected = true)));
    await page.goto(url, { waitUntil: "networkidle" });
    await until(() => isConnected, "a message from the dev server");
    // No message confirms a subscription, so let the server answer a later request first.
    await (await fetch(url)).text();
    await page.waitForTimeout(2000);
    await use(page);
  });
}

afterAll(() => browser?.close());

module.exports = { visiting, watching };
