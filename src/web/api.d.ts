/** Finite linear orders, the natural numbers, or the integers. */
export type Domain = "finite" | "nat" | "int";

/** MPNL, linear temporal logic with past operators and bounds, or Mission-time LTL. */
export type Language = "mpnl" | "ltl" | "mltl";

export interface Options {
  /** The default is "int", or "nat" for LTL. */
  domain?: Domain;
  /** The language of the text. The default is "mpnl". */
  from?: Language;
  /** Decide the negation: "unsat" then means valid, and a model is a countermodel. */
  valid?: boolean;
  /** If there is no model, add a checked proof and its explanation to the answer. */
  proof?: boolean;
  /** In seconds. The default is no limit. */
  timeout?: number;
  /** In MiB. The default is 1024. */
  memory?: number;
  /** The model stores at least this many points. */
  minPoints?: number;
  /** Add up to this many models to the answer of `decide`, no two alike. */
  models?: number;
}

export type ReviewOptions = Pick<Options, "domain" | "from" | "timeout" | "memory">;

/** Here `minPoints` is only a wish. */
export type CompleteOptions = ReviewOptions & Pick<Options, "valid" | "minPoints">;

export interface FormatOptions {
  /** LTL is written as its translation into MPNL. */
  from?: Language;
  /** Keep definitions, labels, comments and layout, and respell only the operators. */
  keep?: boolean;
}

/** In format 2, the intervals whose start, end and length lie within these bounds, in every `stride`-th column. */
export interface Region {
  starts?: [number, number];
  ends?: [number, number];
  lengths?: [number, number];
  stride?: number;
}

/** A model. A run [x, y1, y2] puts its letter on [x, y] for y1 ≤ y ≤ y2. */
export interface Model {
  format: 1 | 2;
  domain: Domain;
  from: number;
  to: number;
  anchor: [number, number];
  letters: Record<string, [number, number, number][]>;
  /** Only in format 2: where the letters hold besides their runs. */
  regions?: Record<string, Region[]>;
  future?: { period: number; cut: number };
  past?: { period: number; cut: number };
}

/** What comes in place of a `Model` where the periods of a plant's parts fit no one frame. Test `"layers" in model`. */
export interface LayeredModel {
  format: 3;
  domain: Domain;
  /** A letter holds where it does in some layer. */
  layers: Model[];
}

/** A model of a formula of LTL, which is read at step 0. */
export interface Trace {
  letters: string[];
  /** Runs of steps, each with the letters that hold. They end before `last` if there are too many to list. */
  steps: { from: number; to: number; letters: string[] }[];
  last: number;
  /** The steps from this one to `last` repeat for ever. */
  repeats_from: number | null;
  /** Over "int", the steps from the first to this one repeat for ever into the past. */
  repeats_back_from: number | null;
}

/** An error or a warning. `start` and `end` index the text's string; `line` and `column` count from 1. */
export interface Diagnostic {
  message: string;
  help: string;
  line: number;
  column: number;
  start: number;
  end: number;
  fix?: { start: number; end: number; replacement: string };
}

export interface Diagnosis {
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

/** What the option `models` adds to an answer. */
export interface Series {
  /** No two are alike. The first is the answer's own. */
  models?: Model[];
  /** For each model but the first, a sentence on how it differs from the one before. */
  differences?: (string | null)[];
  /** For LTL, each model as a trace. */
  traces?: Trace[];
  /** "no-more" says that every other model is like one of these, and "unknown" that a limit ran out. */
  ending?: "enough" | "no-more" | "unknown";
  ending_reason?: string;
}

/** What a question adds to its answer. */
export interface Findings extends Series {
  /** With the option `valid` or with `|=`, once there is a verdict. */
  valid?: boolean;
  /** With `|=`. "vacuous" says that the rules have no model. */
  entailment?: "follows" | "follows-perhaps-vacuously" | "vacuous" | "does-not-follow";
  /** With `?`: the values for which there is a model, or the property follows. The rest is the answer at the bound, or at 0. */
  bound?: { least: number } | { greatest: number } | { all: true } | { none: true };
  /** With the option `valid`, for a text that is one `a <-> b`. The stronger side implies the other. */
  comparison?: "equivalent" | "left-stronger" | "right-stronger" | "incomparable";
  /** The side of that `a <-> b` which holds in the countermodel. */
  holding_side?: "left" | "right";
  /** In a countermodel, the part of the property that has the wrong value, and where. */
  failure?: { text: string; interval: [number, number]; value: boolean };
  /** For LTL, the model as a trace. */
  trace?: Trace;
  warnings?: Diagnostic[];
}

/** A proof that a formula has no model. `verify` reads its other fields. */
export interface Proof {
  format: 1;
  domain: Domain;
  steps: unknown[];
}

/** A step that a reader is shown. */
export interface ProofStep {
  step: number;
  /** In how many cases and lemmas it stands. */
  depth: number;
  text: string;
  uses: number[];
  /** The line on which its formula is written. */
  line: number | null;
  needs: "first-point" | "last-point" | "endless-past" | "endless-future" | null;
  /** The propositional routine that is folded into it. */
  details: string[];
}

/** What the option `proof` adds to "unsat". If `proof` is null, `reason` says why. */
export interface Evidence {
  proof?: Proof | null;
  explanation?: ProofStep[];
  /** In place of `explanation`, if the proof is too long to read. */
  outline?: ProofStep[];
  /** The statements used, by label or line. */
  rules?: string[];
}

/** `step` counts the proof's steps from 0, and is absent if the fault lies elsewhere. */
export type Verification = { accepted: true } | { accepted: false; step?: number; reason: string };

export type Answer =
  | (Findings & { verdict: "sat"; seconds: number; model: Model })
  | (Findings & Evidence & { verdict: "unsat"; seconds: number; argument: string; reason: string })
  | (Findings & { verdict: "unknown"; seconds: number; limit: "time" | "memory" | "size"; reason: string });

/** How many of a series of searches are settled. */
export interface Headway {
  done: number;
  total: number;
}

export interface Progress extends Partial<Headway> {
  /** With `?`: the value that is being decided, and how many have been. */
  trying?: number;
  tried?: number;
  points: number;
  depth: number;
  configurations: number;
  /** With `done` and `total`, once further models are sought: how many have been found. */
  models?: number;
}

export interface Clash {
  /** False if a limit ran out before each statement was shown to be needed. */
  minimal: boolean;
  /** `start` and `end` index the formula's string. After `|=`, the conclusion takes part by its negation. */
  statements: { text: string; start: number; end: number; label?: string; conclusion?: true }[];
}

/** A statement of the text. `start` and `end` index its string. */
export interface Rule {
  line: number;
  start: number;
  end: number;
  text: string;
  label?: string;
}

/** `verify(formula, proof, { domain })` accepts it. If `proof` is null, `reason` says why. */
export interface Refutation extends Evidence {
  /** What was refuted, as a text of MPNL. */
  formula: string;
  proof: Proof | null;
  reason?: string;
}

export type FindingKind = "clash" | "never-fires" | "redundant";

export interface Finding extends Rule, Refutation {
  kind: FindingKind;
  message: string;
  /** The other rules that bring it about. */
  causes: Rule[];
  /** All rules that are removable can go together, and the models stay the same. */
  removable: boolean;
}

export interface Review {
  findings: Finding[];
  /** The checks that a limit cut short. That for a clash has no rule. */
  unknown: (Partial<Rule> & { kind: FindingKind; reason: string })[];
}

export interface Drawing {
  anchor: [number, number];
  pins: { letter: string; interval: [number, number]; value: boolean }[];
}

export type Completion =
  | { verdict: "sat"; model: Model }
  /** `pins` are positions in the drawing's list, and `anchor` says whether its length or place takes part. */
  | (Refutation & { verdict: "unsat"; message: string; pins: number[]; statements: Rule[]; anchor: boolean; minimal: boolean })
  | { verdict: "unknown"; reason: string };
