// The package's functions. Every entry takes them from this list, and scripts/pack-npm makes their declarations from it.
export { clash, complete, decide, diagnose, evaluate, format, review, verify } from "./solver.js";
