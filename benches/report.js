// Statistics, and tables in Markdown.

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {number[]} values */
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

/** @param {number} seconds */
export const milliseconds = (seconds) => (Number.isFinite(seconds) ? `${(seconds * 1000).toFixed(2)} ms` : "–");

/** @param {number} value */
export const ratio = (value) => (Number.isFinite(value) ? `${value.toFixed(1)}×` : "–");

/** @param {number} bytes */
export const megabytes = (bytes) => (bytes > 0 ? `${(bytes / 1e6).toFixed(0)} MB` : "–");

/**
 * @param {string} title
 * @param {Record<string, string | number>[]} rows
 */
export function printTable(title, rows) {
  if (rows.length === 0) return;
  const heads = Object.keys(rows[0]);
  const lines = [heads, heads.map(() => "---"), ...rows.map(Object.values)];
  console.log(`\n## ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}
