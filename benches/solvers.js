// The three contestants: mpnl natively, mpnl in Chromium, and Z3. Each times itself without its start-up.
import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { onPath } from "../tests/browser/support/browsers.js";

/** @typedef {{ formula: string, domain: string }} Question */
/** @typedef {{ verdict: string, seconds: number, bytes?: number | null, model?: unknown }} Result */

const MEASURE = process.env.MPNL_MEASURE ?? "target/release/examples/measure";

/** @type {(question: Question, ...task: string[]) => string} */
const measure = ({ formula, domain }, ...task) =>
  execFileSync(MEASURE, [domain, ...task], { input: formula, encoding: "utf8", maxBuffer: Infinity });

/**
 * One process a case, so that its peak memory is that case's.
 * @type {(question: Question, timeout: number) => Result}
 */
export const native = (question, timeout) => JSON.parse(measure(question, String(timeout)));

/**
 * The same, and then the proof. `shown` counts the steps of its explanation.
 * @type {(question: Question, timeout: number) => Result & { proof: { proving: number, checking: number, size: number, shown: number | null } | null }}
 */
export const proved = (question, timeout) => JSON.parse(measure(question, String(timeout), "proof"));

/** The rows of the scheduler's table. */
export const engineNames = () => execFileSync(MEASURE, ["engines"], { encoding: "utf8" }).trimEnd().split("\n");

/**
 * Lines of a corpus in one process, each within so much work.
 * @type {(lines: string[], work: number, settings: string[]) => { verdict: string, proved: boolean, work: number }[]}
 */
export const inWork = (lines, work, settings) =>
  execFileSync(MEASURE, ["corpus", String(work), ...settings], { input: lines.join("\n"), encoding: "utf8", maxBuffer: Infinity })
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/**
 * One instance of the solver that scripts/pack-npm has built, for all cases, in a worker as on the page.
 * @param {import("playwright-core").Page} page
 * @param {import("../tests/browser/support/server.js").Site} site
 * @returns {Promise<(name: "decide" | "review", formula: string, options: object) => Promise<Record<string, unknown>>>}
 */
export async function solverInChromium(page, site) {
  await page.route(site.url, (route) => route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }));
  await page.goto(site.url);
  await page.context().route(`${site.url}npm/*`, (route) => route.fulfill({ path: `target/npm/${route.request().url().split("/").at(-1)}` }));
  const module = `${site.url}npm/solver.js`;
  const started = page.waitForEvent("worker");
  await page.evaluate(() => void Reflect.set(window, "worker", new Worker(URL.createObjectURL(new Blob([""], { type: "text/javascript" })))));
  const worker = await started;
  return async (name, formula, options) => {
    const json = await worker.evaluate(
      async ({ module, name, formula, options }) => {
        const solver = await import(module);
        const [{ memory }, started] = [await solver.default({ module_or_path: module.replace(".js", "_bg.wasm") }), performance.now()];
        const answer = solver[name](formula, options);
        return JSON.stringify({ seconds: (performance.now() - started) / 1000, ...answer, bytes: memory.buffer.byteLength });
      },
      { module, name, formula, options },
    );
    return JSON.parse(json);
  };
}

/**
 * @param {import("playwright-core").Page} page
 * @param {import("../tests/browser/support/server.js").Site} site
 * @returns {Promise<(question: Question, timeout: number) => Promise<Result>>}
 */
export async function inChromium(page, site) {
  const solver = await solverInChromium(page, site);
  return async ({ formula, domain }, timeout) => /** @type {Result} */ (await solver("decide", formula, { domain, timeout }));
}

export class Z3 {
  static program = onPath("z3");
  /** @type {ReturnType<typeof startZ3> | undefined} */
  #running;

  /**
   * Only `check-sat` is timed, not the translation or its parsing.
   * @param {Question} question
   * @param {number} timeout
   * @returns {Promise<Result>}
   */
  async decide(question, timeout) {
    const problem = measure(question, "smt");
    const { ask } = (this.#running ??= startZ3());
    // Z3 sometimes overlooks its own limit.
    const watchdog = setTimeout(() => this.close(), (timeout + 5) * 1000);
    const ready = await ask(`(reset) (set-option :timeout ${Math.ceil(timeout * 1000)}) ${problem} (echo "ready")`);
    const started = performance.now();
    const verdict = ready === "ready" ? await ask("(check-sat)") : ready;
    const seconds = (performance.now() - started) / 1000;
    clearTimeout(watchdog);
    if (verdict === "sat" || verdict === "unsat") return { verdict, seconds };
    if (verdict !== "unknown") this.close();
    if (verdict.startsWith("(error") && !/canceled|timeout/.test(verdict)) throw new Error(`Z3 says ${verdict}`);
    return { verdict: "unknown", seconds };
  }

  close() {
    this.#running?.stop();
    this.#running = undefined;
  }
}

function startZ3() {
  // Its own process group, since the z3 on PATH may be a script that starts the real one.
  const child = spawn(Z3.program ?? "z3", ["-in"], { stdio: ["pipe", "pipe", "inherit"], detached: true });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.on("error", () => {});
  return {
    /** @type {(commands: string) => Promise<string>} */
    ask: async (commands) => {
      child.stdin.write(`${commands}\n`);
      return (await lines.next()).value ?? "ended";
    },
    stop: () => void (child.pid && child.exitCode === null && !child.signalCode && process.kill(-child.pid, "SIGKILL")),
  };
}
