// A smoke test in WebKitGTK, which shares its engine with Safari. Playwright drives only its own build, so this speaks WebDriver.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { DIST, eventually, fragment } from "./harness.js";
import { serve } from "./support/server.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/**
 * Starts WebKit on a screen of its own. Gives a function that sends it a WebDriver command.
 * @param {import("node:test").TestContext} context
 */
async function launchWebKit(context) {
  /** @type {(() => unknown)[]} */
  const cleanUps = [];
  context.after(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  const home = mkdtempSync(join(tmpdir(), "mpnl-"));
  cleanUps.push(() => rmSync(home, { recursive: true, maxRetries: 10 }));

  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1366x900x24", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  cleanUps.push(() => screen.kill());
  const [display] = await once(screen.stdout, "data", { signal: AbortSignal.timeout(120_000) });

  const port = await freePort();
  const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${String(display).trim()}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { env, stdio: "ignore" });
  cleanUps.push(() => driver.kill());

  /** @type {(method: string, path: string, body?: object) => Promise<any>} */
  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, `${path}: ${JSON.stringify(value)}`);
    return value;
  }
  await eventually(() => send("GET", "/status"));
  const { sessionId } = await send("POST", "/session", { capabilities: {} });
  cleanUps.push(() => send("DELETE", `/session/${sessionId}`).catch(() => {}));
  return (/** @type {string} */ command, /** @type {object} */ body) => send("POST", `/session/${sessionId}/${command}`, body);
}

const skip = process.platform !== "linux" && "WebKitGTK's driver exists only for Linux";

test("open a link, draw its model, step and type in WebKit", { skip }, async (context) => {
  const site = await serve(DIST);
  context.after(site.close);
  const command = await launchWebKit(context);
  const evaluate = (/** @type {string} */ expression) => command("execute/sync", { script: `return ${expression}`, args: [] });
  /** @type {(expression: string, expected: unknown) => Promise<void>} */
  const becomes = (expression, expected) => eventually(async () => assert.equal(await evaluate(expression), expected, expression));
  const verdict = (/** @type {string} */ expected) => becomes('document.querySelector("[role=status][data-verdict]")?.dataset.verdict', expected);

  await command("window/rect", { width: 1300, height: 850 });
  await command("url", { url: site.url + fragment({ f: "len=2 & <r>(p & len=3)", d: "nat" }) });
  await verdict("sat");
  await evaluate('void (window.errors = [], onerror = (message) => errors.push(message), onunhandledrejection = (event) => errors.push(String(event.reason)))');

  // A grid has more colours than a blank or a black canvas.
  const colours = `((grid) => new Set(new Uint32Array(grid.getContext("2d").getImageData(0, 0, grid.width, grid.height).data.buffer)).size)`;
  await becomes(`${colours}(document.querySelector("#grid")) > 4`, true);

  await evaluate(`document.querySelector("[aria-label='First row']").click()`);
  await becomes('location.hash.includes("&s=")', true);

  const editor = 'document.querySelector(".editor").shadowRoot.querySelector(".cm-content")';
  // The editor's own styles reach it only through a constructed style sheet.
  assert.equal(await evaluate(`getComputedStyle(${editor}.closest(".cm-editor")).display`), "flex");
  await evaluate(`${editor}.focus()`);
  const END = "\uE010";
  const actions = [...`${END} and false`].flatMap((value) => [{ type: "keyDown", value }, { type: "keyUp", value }]);
  await command("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  await verdict("unsat");
  await becomes(`${editor}.textContent`, "len=2 & <r>(p & len=3) and false");
  assert.deepEqual(await evaluate("errors"), []);
});
