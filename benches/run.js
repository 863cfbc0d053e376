// The benchmark behind scripts/bench. It prints Markdown tables, and fails on a wrong verdict or a differing model.
import { cpus } from "node:os";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { launchChromium } from "../tests/browser/support/browsers.js";
import { readCorpus } from "../tests/browser/support/corpus.js";
import { serve } from "../tests/browser/support/server.js";
import { runCorpus } from "./corpus.js";
import { engines } from "./engines.js";
import { nextModels, reviews } from "./explore.js";
import { constants, families, lengths, limits } from "./growth.js";
import { pictures } from "./picture.js";
import { proofs } from "./proofs.js";
import { printTable, ratio, sum } from "./report.js";
import { Z3, inChromium, solverInChromium } from "./solvers.js";

const USAGE = `usage: scripts/bench [--timeout SECONDS] [--every N] [--no-z3] [--only PART,...] [CORPUS.tsv ...]
The parts are corpus, proofs, constants, families, lengths, limits, explore and picture, and on request engines.`;
const PARTS = ["corpus", "proofs", "constants", "families", "lengths", "limits", "explore", "picture"];
const CORPORA = ["textbook", "random", "dense", "scaling", "everyday", "reports", "schedules", "casebook", "protocols"];

/** @type {(cause: string) => never} */
const refuse = (cause) => {
  console.error(`error: ${cause}\n${USAGE}`);
  process.exit(2);
};

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        timeout: { type: "string" },
        every: { type: "string", default: "1" },
        only: { type: "string", default: PARTS.join() },
        "no-z3": { type: "boolean" },
      },
    });
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error));
  }
}

const { values, positionals } = readArguments();
const parts = values.only.split(",");
const every = Number(values.every);
if (!parts.every((part) => PARTS.includes(part) || part === "engines")) refuse(`--only ${values.only} names no part`);
if (!Number.isInteger(every) || every < 1) refuse("--every takes a whole number, at least 1");
if (values.timeout !== undefined && !(Number(values.timeout) > 0)) refuse("--timeout takes a positive number");
const files = positionals.length ? positionals : CORPORA.map((name) => `tests/corpus/${name}.tsv`);

const site = await serve(process.env.MPNL_DIST ?? "dist");
const browser = await launchChromium();
const z3 = Z3.program && !values["no-z3"] ? new Z3() : undefined;

async function corpora() {
  /** @type {({ name: string } & Awaited<ReturnType<typeof runCorpus>>)[]} */
  const reports = [];
  for (const file of files) {
    const name = basename(file, ".tsv");
    const timeout = Number(values.timeout ?? (["scaling", "ltl"].includes(name) ? 5 : 1));
    const cases = readCorpus(file).filter((_, index) => index % every === 0);
    console.error(`${file}: ${cases.length} cases`);
    const chromium = await inChromium(await browser.newPage(), site);
    const others = { chromium, z3: z3?.decide.bind(z3) };
    reports.push({ name, ...(await runCorpus(cases, timeout, others)) });
  }
  printTable("Native", reports.map((report) => ({ Corpus: report.name, ...report.native, Faults: report.faults })));
  printTable("Chromium", reports.map((report) => ({ Corpus: report.name, ...report.chromium })));
  const total = (/** @type {"native" | "chromium"} */ where) => sum(reports.map((report) => report.seconds[where]));
  console.log(`\nOver all corpora, Chromium takes ${ratio(total("chromium") / total("native"))} the native time.`);
  if (z3) printTable("Beside Z3", reports.map((report) => ({ Corpus: report.name, ...report.z3 })));
  if (reports.some((report) => report.faults > 0)) process.exitCode = 1;
}

try {
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores; Chromium ${browser.version()}${z3 ? "" : "; without Z3"}`);
  if (parts.includes("corpus")) await corpora();
  if (parts.includes("proofs")) {
    const timeout = Number(values.timeout ?? 5);
    printTable("Proofs", files.map((file) => ({ Corpus: basename(file, ".tsv"), ...proofs(readCorpus(file), timeout) })));
  }
  if (parts.includes("engines")) printTable("What each engine earns", engines(files, every));
  if (parts.includes("constants")) printTable("Growth with constants", constants());
  for (const name of parts.includes("families") ? ["everyday", "schedules"] : []) {
    printTable(`From a minute to a day in milliseconds: ${name}`, await families(`tests/corpus/${name}.tsv`, z3));
  }
  if (parts.includes("lengths")) printTable("Growth with length", lengths());
  if (parts.includes("limits")) printTable("Time limits", limits());
  if (parts.includes("explore")) {
    const solver = await solverInChromium(await browser.newPage(), site);
    printTable("The next model, in Chromium", await nextModels(solver));
    printTable("A review of 50 rules, in Chromium", await reviews(solver));
  }
  if (parts.includes("picture")) printTable("From solving to the picture", [await pictures(browser, site.url)]);
} finally {
  z3?.close();
  await browser.close();
  site.close();
}
