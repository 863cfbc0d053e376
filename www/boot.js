// Starts the page. All assets lie beside this file, in a folder named after their content, so one build never loads another's.
// Nothing is imported outside the `try`, since a failed static import would leave no code to say so.

const newWorker = () => new Worker(new URL("worker.js", import.meta.url), { type: "module" });

/** One worker for each domain starts while the page's module loads. One that fails meanwhile is not handed out. */
function startWorkers() {
  const waiting = new Set([newWorker(), newWorker(), newWorker()]);
  for (const worker of waiting) worker.onerror = () => void waiting.delete(worker);
  return () => {
    const [worker = newWorker()] = waiting;
    waiting.delete(worker);
    return worker;
  };
}

/** The service worker stores the full solver too, and so waits until the first load is over and the page is in use. */
const inUse = () =>
  new Promise((resolve) => {
    setTimeout(resolve, 5000);
    for (const type of ["keydown", "pointerdown"]) addEventListener(type, resolve, { once: true });
  });

try {
  const takeWorker = startWorkers();
  const [page, { Editor }] = await Promise.all([import("./page.js"), import("./editor.js")]);
  /** @type {(host: HTMLElement, onChange: (text: string) => void) => unknown} */
  const createEditor = (host, onChange) => new Editor(host, page, onChange);
  // What the Rust side calls.
  Reflect.set(window, "mpnlHost", { takeWorker, createEditor });
  await page.default();
  // Without a service worker the page still works, but only online.
  inUse().then(() => navigator.serviceWorker?.register("offline.js")).catch(() => {});
} catch (error) {
  const splash = document.getElementById("splash-note");
  if (splash) splash.textContent = `The playground could not start (${String(error)}). Reloading may help.`;
}
