// Watches the sources, and runs one build for each burst of changes.
import { realpathSync } from "node:fs";
import { join, sep } from "node:path";
import watcher from "@parcel/watcher";

/** An editor saves in several writes and renames, and git changes many files. A build waits until they are over. */
const QUIET_MS = 100;
/** Swap files, backups and Vim's probe. */
const EDITORS_FILES = /[\\/](\.[^\\/]*|#[^\\/]*#|4913|[^\\/]*(~|\.tmp|\.bak))$/;
const NOT_WATCHED = [".git", "dist", "node_modules", "target"];

/**
 * Builds now, and again after each change. Only the first build's failure is passed on.
 * @param {string} checkout
 * @param {{ module: string[], site: string[] }} sources What `compile` reads, and what `publish` reads besides the module.
 * @param {{ compile: () => Promise<void>, publish: () => Promise<void> }} steps
 * @returns {Promise<() => Promise<unknown>>} The means to stop watching.
 */
export async function rebuildOnChange(checkout, sources, { compile, publish }) {
  const stale = { module: true, site: true };
  /** @type {NodeJS.Timeout | undefined} */
  let timer;

  async function build() {
    const { module, site } = stale;
    stale.module = stale.site = false;
    if (module) await compile();
    if (module || site) await publish();
    return module || site;
  }

  async function rebuild() {
    const started = performance.now();
    try {
      if (await build()) console.log(`Rebuilt in ${((performance.now() - started) / 1000).toFixed(1)} s.`);
    } catch (error) {
      console.error(`error: ${error instanceof Error ? error.message : error}. The last build is still served.`);
    }
  }

  /** @type {Promise<unknown>} */
  let builds = Promise.resolve();
  const root = realpathSync(checkout);
  /** @type {(error: Error | null, events: import("@parcel/watcher").Event[]) => void} */
  const note = (_, events) => {
    const paths = events.map(({ path }) => path).filter((path) => !EDITORS_FILES.test(path));
    const touches = (/** @type {string} */ source) => paths.some((path) => (path + sep).startsWith(join(root, source, sep)));
    for (const kind of /** @type {const} */ (["module", "site"])) stale[kind] ||= sources[kind].some(touches);
    clearTimeout(timer);
    timer = setTimeout(() => (builds = builds.then(rebuild)), QUIET_MS);
  };
  // It watches folders and not files, so a file that is replaced is not lost.
  const subscription = await watcher.subscribe(root, note, { ignore: NOT_WATCHED });
  await (builds = build());
  return () => subscription.unsubscribe();
}
