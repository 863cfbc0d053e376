#!/usr/bin/env bash
# A script written against what df9dc23 added to the command. It must pass as it is: never edit it.
set -euo pipefail

# Takes the exit status, a JavaScript condition on the printed object `a`, and the command's arguments.
expect() {
  local wanted=$1 condition=$2 status=0
  shift 2
  mpnl "$@" >answer.json 2>errors.txt || status=$?
  if [ "$status" != "$wanted" ] || ! node -e "const a = require('./answer.json'); process.exit(($condition) ? 0 : 1)"; then
    echo "mpnl $* gave status $status, and not: $condition" >&2
    cat answer.json errors.txt >&2
    exit 1
  fi
}

cat >rules.mpnl <<'TEXT'
let min = 60
answer: [G](request -> <r <=2 min><r>grant)
idle: [G](sleep -> len>1)
request
|= <r><r>grant
TEXT
expect 0 'a.verdict === "unsat" && a.valid && a.entailment === "follows"' check --json -d nat rules.mpnl
expect 0 'a.clash.minimal && a.clash.statements.map((s) => s.line).join() === "2,4,5" && a.clash.statements[2].conclusion' \
  check --json --clash rules.mpnl
expect 0 'a.entailment === "does-not-follow" && a.failure.text === "q" && !a.failure.value && a.failure.interval.length === 2' \
  check --json -f 'p |= q'
expect 0 'a.entailment === "vacuous"' check --json -f 'p; !p |= q'
expect 0 'a.verdict === "unsat"' check --json -f 'semantics strict; p |= [A]<Abar>p'

expect 0 'a.proof.format === 1 && a.rules.join().includes("answer") && a.explanation.every((s, i) => s.step === i + 1 && s.text && s.uses && s.details)' \
  check --json --proof rules.mpnl
mv answer.json proved.json
expect 0 'a.accepted === true' verify --json --proof proved.json rules.mpnl
expect 1 'a.accepted === false && a.reason' verify --json --proof proved.json -f 'p'
expect 2 'a.error.message' verify --json --proof rules.mpnl -f 'p'

expect 0 'a.models.length === 2 && a.differences[0] === null && a.differences[1] && a.ending === "enough"' \
  check --json --models 2 -f 'len in [2,6]'
expect 0 'a.unknown.length === 0 && a.findings.map((f) => [f.kind, f.line, f.removable, f.causes[0].line]).join() === "redundant,2,true,1"' \
  review --json -f $'len<3\nlen<5'
expect 0 'a.warnings[0].line === 1 && a.warnings[0].fix && a.verdict === "sat"' check --json -f 'grant & <r>grant & !grnat'
expect 2 'a.errors.length === 2 && a.errors[1].line === 2' check --json -f $'p & ;\nq & )'

expect 0 'a.model.domain === "nat" && a.trace.letters.join() === "p" && a.trace.steps[0].to === 1 && a.trace.repeats_back_from === null' \
  check --json --from ltl -f '!p & X(!p & X G p)'
expect 0 'a.valid === true' check --json --from ltl --valid -f '(a U b) -> F b'
expect 0 'a.verdict === "unsat"' check --json --from ltl -f '!a & a U[2,3] b'
expect 0 'a.verdict === "sat"' check --json --from mltl -f '!a & a U[2,3] b'
mpnl fmt --from ltl -f 'a U b; G !b' >translation.mpnl
expect 0 'a.verdict === "unsat"' check --json -d nat translation.mpnl

[ "$(mpnl fmt --keep --to unicode -f 'rule: p & !q # why')" = 'rule: p ∧ ¬q # why' ]
[[ $(mpnl completions bash) == *review* && $(mpnl man) == *.TH* ]]
echo ok
