// Fetches the build and starts it. The build writes this script into index.html, so that it runs even in a cached page
// whose assets a later deploy has removed.

const splash = /** @type {HTMLElement} */ (document.getElementById("splash"));
const { assets, moduleBytes } = splash.dataset;
const part = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (splash.querySelector(selector));

/** @param {string} name */
async function fetchAsset(name) {
  const response = await fetch(`${assets}/${name}`);
  if (!response.ok) throw new Error(`${name}: status ${response.status}`);
  return response;
}

/** @param {Response} download */
async function showProgress(download) {
  const reader = download.body?.getReader();
  for (let bytes = 0, read; (read = await reader?.read())?.value; ) {
    bytes += read.value.length;
    part("progress").setAttribute("value", String(bytes / Number(moduleBytes)));
  }
}

/** @param {Response} download */
function compile(download) {
  // A download that breaks off fails the compiler too.
  showProgress(download.clone()).catch(() => {});
  return WebAssembly.compileStreaming(download);
}

/** Whether the server now has the page of another build. Once reloaded the page does not ask, so it cannot loop. */
async function isOutdated() {
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (visit?.type === "reload") return false;
  const page = await fetch(location.href, { cache: "reload" });
  return page.ok && !(await page.text()).includes(String(assets));
}

function hasStyles() {
  return getComputedStyle(document.documentElement).getPropertyValue("--paper") !== "";
}

try {
  part("progress").hidden = false;
  const [{ start }, module, workerScript] = await Promise.all([
    import(`./${assets}/start.js`),
    fetchAsset("page_bg.wasm").then(compile),
    fetchAsset("worker.js").then((script) => script.text()),
  ]);
  if (!hasStyles()) throw new Error("styles.css did not arrive");
  await start(module, workerScript);
} catch (error) {
  // The address holds the text, so reloading loses nothing.
  if (await isOutdated().catch(() => false)) {
    location.reload();
  } else {
    part("p").textContent = `The playground could not start (${String(error)}).`;
    part("progress").hidden = true;
    part("button").hidden = false;
    part("button").onclick = () => location.reload();
  }
}
