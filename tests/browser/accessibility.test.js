// Keyboard, screen readers, themes, small screens and reduced motion.
import assert from "node:assert/strict";
import { eventually, PHONE, scenario } from "./harness.js";
import { assertAccessible } from "./support/accessibility.js";
import { addressHolds, BOTH_WAYS } from "./support/playground.js";

/** @type {Record<string, import("playwright-core").BrowserContextOptions>} */
const DEVICES = { "a light desktop": { colorScheme: "light" }, "a dark phone": { ...PHONE, colorScheme: "dark" } };

for (const [name, device] of Object.entries(DEVICES)) {
  scenario(
    `on ${name} every panel fits, and axe-core finds no violation`,
    async ({ page, open, press, see, verdict }) => {
      await open({ f: "p & [G](p -> len=1 & <r>p) & <l>q", d: "int", s: "2" });
      await see(/^Row 2$/);
      for (const tab of await page.locator(".tabs button").all()) {
        await tab.click();
        await assertAccessible(page);
      }
      await press("Course");
      await press("Start the exercise");
      await press("Syntax");
      await assertAccessible(page);
      await open({ f: "<r>p; [r]!p; q // a clash", d: "nat", clash: "1", stage: "0" });
      await page.locator(".editor .clashing").first().waitFor();
      await page.locator("[data-proof=checked]").waitFor();
      await assertAccessible(page);
      await press("First step");
      await assertAccessible(page);
      await open({ c: "0000", f: "p v q", d: "nat" });
      await see("Fix it");
      await assertAccessible(page);
      await open({ f: "let unused = 3\nrule: [G](go -> <r>stop)\n|= [G]!stop", d: "nat", p: "cell" });
      await see(/^Where the property fails/);
      await assertAccessible(page);
      await open({ f: "G(a -> F[1,3] b) & G F a", from: "ltl" });
      await see(/for ever/);
      await assertAccessible(page);
      await open({ ...BOTH_WAYS, bare: "1" });
      await verdict("sat");
      await assertAccessible(page);
    },
    { ...device, reducedMotion: "reduce" },
  );
}

scenario("the keyboard alone reaches the grid, and what it does is announced", async ({ page, open, verdict }) => {
  const announced = (/** @type {RegExp} */ words) => page.locator("#announcer[aria-live=polite]").getByText(words).waitFor();
  const tabTo = async (/** @type {string} */ selector) => {
    for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
      assert.ok(presses < 50, `Tab never reaches ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await open({ ...BOTH_WAYS, d: "int" });
  await tabTo(".verdict[data-domain=finite]");
  await page.keyboard.press("Enter");
  await verdict("sat");
  await tabTo("#grid");
  await page.keyboard.press("Enter");
  await announced(/Interval from 2 to 3: now\./);
  for (const key of ["ArrowUp", "ArrowUp", "ArrowRight"]) await page.keyboard.press(key);
  await announced(/Interval from 3 to 5: after\./);
  await page.keyboard.press("Escape");
  await addressHolds(page, { at: undefined, s: undefined });
  await tabTo("[aria-label='First row']");
  await page.keyboard.press("Space");
  await announced(/^Row 0\. Point 0/);
});

scenario("the theme follows the system until one is picked, and is then kept", async ({ page, open, press }) => {
  const looks = (/** @type {string} */ theme) => page.locator(`html[data-theme=${theme}]`).waitFor();
  await open(BOTH_WAYS);
  await looks("light");
  await page.emulateMedia({ colorScheme: "dark" });
  await looks("dark");
  await press("Dark theme");
  await page.reload();
  await looks("light");
});

scenario("nothing is animated for those who ask for less motion", async ({ page, open }) => {
  const animated = () =>
    page.locator("*").evaluateAll((all) => all.map((part) => getComputedStyle(part)).filter((style) => style.transitionDuration !== "0s" || style.animationName !== "none").length);
  await open(BOTH_WAYS);
  assert.ok((await animated()) > 0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await eventually(async () => assert.equal(await animated(), 0));
});

scenario("the logic symbols come from the page's own font", async ({ page, open, press }) => {
  await open({ f: "<r>[l]!(pi | true) <-> (len<=2 -> <G>len>=1 & false)", d: "int" });
  await press("Symbols");
  const device = await page.context().newCDPSession(page);
  await device.send("DOM.enable");
  await device.send("CSS.enable");
  await eventually(async () => {
    const { root } = await device.send("DOM.getDocument");
    const { nodeIds } = await device.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector: ".echo span, .operator, .over" });
    const used = await Promise.all(nodeIds.map((nodeId) => device.send("CSS.getPlatformFontsForNode", { nodeId })));
    assert.deepEqual(new Set(used.flatMap(({ fonts }) => fonts.map((font) => font.isCustomFont))), new Set([true]));
  });
});

scenario("a button keeps the focus when the part around it is redrawn", async ({ page, open, see }) => {
  const focused = () => page.locator("button:focus").innerText();
  await open({ f: "[G]<r>len=1", d: "finite", stage: "0" });
  await page.getByRole("button", { name: "Go to 1" }).press("Enter");
  await see("Configuration 1,");
  assert.match(await focused(), /^Go to/);
  await open({ ...BOTH_WAYS, p: "draw" });
  await page.getByRole("button", { name: "Remove point 5" }).press("Enter");
  await see("Remove point 4");
  assert.equal(await focused(), "Remove point 4");
  await open({ lesson: "neighbours" });
  await page.getByRole("button", { name: "Next lesson" }).press("Enter");
  await addressHolds(page, { lesson: "lengths" });
  await page.locator(".lesson:focus").waitFor();
  await open({ f: "len<3; len<5", p: "review", proof: "1" });
  await page.getByRole("button", { name: "Close the proof" }).press("Enter");
  await page.locator(".panel:focus").waitFor();
});
