// Starts the page. All assets lie beside this file, in a folder named after their content, so one build never loads another's.
import init from "./page.js";

const newWorker = () => new Worker(new URL("worker.js", import.meta.url), { type: "module" });

// One worker for each domain starts while the page's module loads. One that fails meanwhile is not handed out.
const waiting = new Set([newWorker(), newWorker(), newWorker()]);
for (const worker of waiting) worker.onerror = () => void waiting.delete(worker);

Reflect.set(window, "takeWorker", () => {
  const [worker = newWorker()] = waiting;
  waiting.delete(worker);
  return worker;
});

try {
  await init();
  // Without a service worker the page still works, but only online.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
} catch (error) {
  const splash = document.getElementById("splash-note");
  if (splash) splash.textContent = `The playground could not start (${String(error)}). Reloading may help.`;
}
