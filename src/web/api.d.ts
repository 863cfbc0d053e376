/** Finite linear orders, the natural numbers, or the integers. */
export type Domain = "finite" | "nat" | "int";

export interface Options {
  /** The default is "int". */
  domain?: Domain;
  /** Decide the negation: "unsat" then means valid, and a model is a countermodel. */
  valid?: boolean;
  /** In seconds. The default is no limit. */
  timeout?: number;
  /** In MiB. The default is 1024. */
  memory?: number;
  /** The model stores at least this many points. */
  minPoints?: number;
}

/** A model in format 1. A run [x, y1, y2] puts its letter on [x, y] for y1 ≤ y ≤ y2. */
export interface Model {
  format: 1;
  domain: Domain;
  from: number;
  to: number;
  anchor: [number, number];
  letters: Record<string, [number, number, number][]>;
  future?: { period: number; cut: number };
  past?: { period: number; cut: number };
}

export type Answer =
  | { verdict: "sat"; seconds: number; model: Model }
  | { verdict: "unsat"; seconds: number; argument: string; reason: string }
  | { verdict: "unknown"; seconds: number; limit: "time" | "memory" | "size"; reason: string };

export interface Progress {
  points: number;
  depth: number;
  configurations: number;
}

export interface Clash {
  /** False if a limit ran out before each statement was shown to be needed. */
  minimal: boolean;
  /** `start` and `end` index the formula's string. */
  statements: { text: string; start: number; end: number }[];
}
