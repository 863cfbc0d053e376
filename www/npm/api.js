// The package's functions. Every entry takes them from this list, and scripts/pack-npm makes their declarations from it.
export { clash, decide, diagnose, evaluate, format, verify } from "./solver.js";
