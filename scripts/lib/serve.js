// Serves dist/ on this machine, and rebuilds it when a source changes. Takes the port.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { context } from "esbuild";

const host = "127.0.0.1";
const server = await context({});
const { port } = await server.serve({ servedir: "dist", host, port: Number(process.argv[2]) }).catch((error) => {
  console.error(`error: cannot serve on port ${process.argv[2]}: ${error.message}. Choose another with --port.`);
  process.exit(1);
});
console.log(`\nThe playground is at http://${host}:${port}/`);

let builds = Promise.resolve();
let isQueued = false;

/** Changes that come during a build lead to one more. */
function rebuild() {
  if (isQueued) return;
  isQueued = true;
  builds = builds.then(async () => {
    isQueued = false;
    const [status] = await once(spawn("scripts/build", { stdio: "inherit" }), "exit");
    console.log(status === 0 ? "Rebuilt. Reload the page." : "The build failed, so the last one is still served.");
  });
}

for (const folder of ["src", "www"]) watch(folder, { recursive: true }, rebuild);
watch(".", (_, name) => name === "index.html" && rebuild());
