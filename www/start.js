// Starts the page from what boot.js has fetched. It asks the server for nothing more, so a deploy cannot break an open page.
import { Editor } from "./editor/editor.js";
import * as page from "./page.js";

/**
 * One worker for each domain starts beside the page. One that fails meanwhile is not handed out.
 * @param {WebAssembly.Module} module
 * @param {string} script
 */
function startWorkers(module, script) {
  const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const newWorker = () => {
    const worker = new Worker(address);
    worker.postMessage(module);
    return worker;
  };
  const waiting = new Set([newWorker(), newWorker(), newWorker()]);
  for (const worker of waiting) worker.onerror = () => void waiting.delete(worker);
  return () => {
    const [worker = newWorker()] = waiting;
    waiting.delete(worker);
    return worker;
  };
}

/**
 * @param {WebAssembly.Module} module
 * @param {string} workerScript
 */
export async function start(module, workerScript) {
  /** @type {(host: HTMLElement, onChange: (text: string) => void) => unknown} */
  const createEditor = (host, onChange) => new Editor(host, page, onChange);
  // What the Rust side calls.
  Reflect.set(window, "mpnlHost", { takeWorker: startWorkers(module, workerScript), createEditor });
  await page.default({ module_or_path: module });
  // A font that is first needed after a deploy would be gone.
  for (const font of document.fonts) font.load().catch(() => {});
  // Without a service worker the page still works, but only online.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
}
