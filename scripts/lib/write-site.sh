#!/usr/bin/env bash
# Turns a folder with the two modules into the site: adds the other assets, moves all into a folder named after their
# content, and lists them for the service worker. Takes the folder and the profile, from its arguments or from Trunk.
set -euo pipefail
stage=${1:-${TRUNK_STAGING_DIR:?name the folder with the modules}}
profile=${2:-${TRUNK_PROFILE:-}}

mkdir -p target/bindings
mv "$stage"/*.d.ts target/bindings/
cat www/styles/{base,layout,editor,figure,proof,panels,course,explore}.css >"$stage/styles.css"
cp index.html www/{boot.js,worker.js,icon.svg} www/fonts/*.woff2 "$stage/"
cp www/fonts/LICENSE.txt "$stage/font-license.txt"
node_modules/.bin/esbuild www/editor.js --bundle --minify --format=esm --target=chrome111,firefox121,safari16.4 \
  --log-level=warning --outfile="$stage/editor.js"
# All parts of CodeMirror, and the libraries that it uses, are under this licence.
cp node_modules/@codemirror/view/LICENSE "$stage/editor-license.txt"

# Functions of like names have like code, so in this order they compress best. Inlining would undo that.
if [ "$profile" = release ]; then
  wasm_opt=node_modules/.bin/wasm-opt
  $wasm_opt --skip-pass=inlining-optimizing -Os --reorder-functions-by-name --strip-debug "$stage/page_bg.wasm" -o "$stage/page_bg.wasm"
  for module in "$stage"/{solver_bg,split_later}.wasm; do
    if [ -f "$module" ]; then $wasm_opt --reorder-functions-by-name --strip-debug "$module" -o "$module"; fi
  done
fi

digest() { if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi; }
version=$(find "$stage" -type f | LC_ALL=C sort | while read -r file; do cat "$file"; done | cat - www/offline.js | digest | cut -c1-12)
assets="assets-$version"

mkdir "$stage/$assets"
find "$stage" -mindepth 1 -maxdepth 1 ! -name index.html ! -name "$assets" -exec mv {} "$stage/$assets/" \;
files=$(cd "$stage" && find "$assets" -type f | LC_ALL=C sort | tr '\n' ' ')
sed "s|%VERSION%|$version|; s|%FILES%|${files% }|" www/offline.js >"$stage/offline.js"
page=$(sed "s|ASSETS/|$assets/|g; /data-trunk/d; /^ *$/d" "$stage/index.html")
printf '%s\n' "$page" >"$stage/index.html"
