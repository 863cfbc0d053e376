// Works the form of an exercise.

/**
 * Makes the choices, by their labels, from the first list on.
 * @param {import("playwright-core").Page} page
 * @param {string[]} labels
 */
export async function choose(page, labels) {
  for (const [position, label] of labels.entries()) await page.locator(".picks select").nth(position).selectOption({ label });
}
