#!/usr/bin/env bash
# A script written against the command of version 0.1.0. It must pass as it is: never edit it.
# It takes `mpnl` from PATH, and writes files to the current folder.
set -uo pipefail

# Takes an exit status, a regular expression for the standard output, and the arguments of mpnl.
expect() {
  local status=$1 pattern=$2 output
  shift 2
  output=$(mpnl "$@" 2>errors.txt)
  if [ $? != "$status" ] || ! [[ $output =~ $pattern ]]; then
    printf 'mpnl %s\nshould exit with %s and match %s, but printed:\n%s\n' "$*" "$status" "$pattern" "$output" >&2
    cat errors.txt >&2
    exit 1
  fi
}

printf '// A cycle\nlet rest = pause & len=1;\nwork;\n[G](work -> len=2 & <r>rest);\n[G](rest -> <r>work)\n' >rules.mpnl
printf '<r>p;\nq;\n[r]!p\n' >clash.mpnl
printf 'p;\n<r>(p & q' >bad.mpnl

expect 0 '^mpnl [0-9]' --version
expect 0 'check.*eval.*fmt' --help

expect 0 '^sat over the integers' check rules.mpnl
expect 0 '^sat over finite orders.*\[p\]' check --domain finite -f 'p & len=1'
expect 0 '^unsat over finite orders' check -d finite -t 600 --memory 256 - <rules.mpnl
expect 0 '^valid' check --valid -f '<r><r><r>p -> <r><r>p'
expect 0 '1:1  <r>p.*3:1  \[r\]!p' check --clash clash.mpnl
expect 0 '^<svg.*</svg>$' check --svg -f '<r>(gas & len=2)'
expect 0 '\\begin\{tikzpicture\}.*\\end\{tikzpicture\}$' check --tikz -f '<r>(gas & len=2)'
expect 0 '^$' check --svg -f false

for field in '"verdict": ?"sat"' '"seconds": ?[0-9]' '"model": ?\{"format": ?1,' '"domain": ?"nat"' '"future": ?\{"period"'; do
  expect 0 "$field" check --json --domain nat rules.mpnl
done
expect 0 '"to": ?([6-9]|[1-9][0-9])' check --json -d finite --min-points 7 -f p
expect 0 '"argument": ?"simplification"' check --json -f false
expect 0 '"valid": ?true' check --json --valid -f '<l>!pi'
expect 0 '"valid": ?false' check --json --valid -d nat -f '<l>!pi'
for field in '"verdict": ?"unsat"' '"minimal": ?true' '"text": ?"\[r\]!p"' '"line": ?3' '"column": ?1'; do
  expect 0 "$field" check --json --clash clash.mpnl
done

# Fourteen requests compete for thirteen cells.
hard=true others=
for i in {0..13}; do
  hard+=" & <r>(len<13 & p$i$others)"
  others+=" & !p$i"
done
expect 3 '"verdict": ?"unknown"' check --json --timeout 0.000001 -f "$hard"
expect 3 '"reason": ?"[^"]*time' check --json --timeout 0.000001 -f "$hard"

for field in '^\{"error": ?\{' '"message"' '"line": ?2' '"column": ?4' '"span"' '"help"' '"fix"'; do
  expect 2 "$field" check --json bad.mpnl
done
expect 2 $'^[^\n]*"file": ?"bad.mpnl"[^\n]*\n[^\n]*"file": ?"clash.mpnl"[^\n]*$' check --json bad.mpnl clash.mpnl
expect 2 '^$' check absent.mpnl
expect 2 '^$' check --domain real -f p

mpnl check --json -d nat rules.mpnl >answer.json
expect 0 '^true' eval --model answer.json rules.mpnl
expect 0 '^\{"holds": ?false\}$' eval --json --timeout 600 --model - -f '!work' <answer.json
echo '{"format": 1, "domain": "finite", "from": 0, "to": 2, "anchor": [0, 0], "letters": {"p": [[0, 0, 1]]}}' >model.json
expect 0 '^false on the anchor \[0,0\].*false on \[0,2\]' eval --model model.json -f '[r]p'

expect 0 '^<r>\(p & !q\)$' fmt -f '<R>(p and not q)'
expect 0 '^◇ᵣ\(p ∧ ¬q\)$' fmt --to unicode -f '<r>(p & !q)'
expect 0 '^\\Diamond_r \(p \\land \\neg q\)$' fmt --to latex - <<<'◇ᵣ(p ∧ ¬q)'

echo ok
