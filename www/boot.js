// Starts the page. All assets lie beside this file, in a folder named after their content, so one build never loads another's.
import init from "./page.js";

document.documentElement.dataset.worker = new URL("worker.js", import.meta.url).href;

try {
  await init();
  // Without a service worker the page still works, but only online.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
} catch (error) {
  const splash = document.getElementById("splash-note");
  if (splash) splash.textContent = `The playground could not start (${String(error)}). Reloading may help.`;
}
