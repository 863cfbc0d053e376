// Watches the sources, and runs one build for each burst of changes.
import { once } from "node:events";
import { watch } from "chokidar";

/** An editor saves in several writes and renames, and git changes many files. A build waits until they are over. */
const QUIET_MS = 100;
/** Swap files, backups and Vim's probe. */
const EDITORS_FILES = /(^|[\\/])(\.[^\\/.][^\\/]*|#[^\\/]*#|4913|[^\\/]*(~|\.tmp|\.bak))$/;

/**
 * Builds now, and again after each change. Only the first build's failure is passed on.
 * @param {{ module: string[], site: string[] }} sources What `compile` reads, and what `publish` reads besides the module.
 * @param {{ compile: () => Promise<void>, publish: () => Promise<void> }} steps
 * @returns {Promise<() => Promise<unknown>>} The means to stop watching.
 */
export async function rebuildOnChange(sources, { compile, publish }) {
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
  const watchers = /** @type {const} */ (["module", "site"]).map((kind) =>
    watch(sources[kind], { ignoreInitial: true, ignored: EDITORS_FILES }).on("all", () => {
      stale[kind] = true;
      clearTimeout(timer);
      timer = setTimeout(() => (builds = builds.then(rebuild)), QUIET_MS);
    }),
  );
  await Promise.all(watchers.map((watcher) => once(watcher, "ready")));
  await (builds = build());
  return () => Promise.all(watchers.map((watcher) => watcher.close()));
}
