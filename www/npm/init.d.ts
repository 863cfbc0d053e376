/** The address of solver_bg.wasm, its bytes, or the compiled module. In Node a path will do. */
export type Source = string | URL | Response | BufferSource | WebAssembly.Module;

/** The functions of the package. */
export type Api = typeof import("./api.js");

/** Loads the solver, by default from the package's own folder. Once that has succeeded, later calls load nothing. */
export function init(source?: Source): Promise<Api>;
