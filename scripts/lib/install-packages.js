// For Trunk, which no script precedes: installs the packages in package.json if they are missing or out of date.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const changed = (/** @type {string} */ file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) execSync("npm ci --no-audit --no-fund", { stdio: "inherit" });
