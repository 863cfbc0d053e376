export { clash, decide, evaluate, format } from "./solver.js";
export type { Answer, Clash, Domain, Model, Options, Progress } from "./solver.js";
