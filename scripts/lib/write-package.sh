#!/usr/bin/env bash
# Takes the compiled solver, writes the npm package's files to target/npm, and packs them.
set -euo pipefail
package=target/npm

rm -rf "$package"
mkdir -p "$package"
# Without its default path the glue has no `import.meta`, which CommonJS lacks.
wasm-bindgen --target web --omit-default-module-path --remove-name-section --out-dir "$package" --out-name solver "$1"
cp -R www/npm/. LICENSE-* "$package/"
node --input-type=module -e 'process.stdout.write((await import("./scripts/lib/notices.js")).notices("js"))' >"$package/NOTICES.txt"
mkdir -p target/bindings
cp "$package/solver.d.ts" target/bindings/
cp docs/javascript.md "$package/README.md"

types=$(sed -En 's/^export (type|interface) ([A-Za-z0-9]+).*/\2/p' src/web/api.d.ts | paste -sd, -)
{ cat www/npm/api.js && echo "export type {$types} from \"./solver.js\";"; } >"$package/api.d.ts"

node_modules/.bin/esbuild "$package"/node/{index,init}.js --bundle --platform=node --target=node20 --format=cjs \
  --outdir="$package/node" --allow-overwrite --log-level=warning
echo '{ "type": "commonjs" }' >"$package/node/package.json"
# Declarations are CommonJS or not by the folder that they are in.
cp "$package"/{api,index,init,solver}.d.ts "$package/node/"

version=$(sed -n 's/^version = "\(.*\)".*/\1/p' Cargo.toml)
cd "$package"
npm pkg set "version=$version"
npm pack --silent --pack-destination ..
