/** What is used of Emscripten's loader of z3. scripts/runtime.js gives it this name. */
declare module "z3-built" {
  interface Z3 {
    HEAPU8: Uint8Array;
    UTF8ToString(address: number): string;
    ccall(name: string, result: null, types: string[], values: string[]): unknown;
    _malloc(bytes: number): number;
    _free(address: number): void;
    _Z3_global_param_reset_all(): void;
    _Z3_mk_config(): number;
    _Z3_del_config(configuration: number): void;
    _Z3_mk_context(configuration: number): number;
    _Z3_del_context(context: number): void;
    _set_noop_error_handler(context: number): void;
    _Z3_eval_smtlib2_string(context: number, script: number): number;
  }

  export default function load(options: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, code: WebAssembly.Module) => void,
    ): object;
  }): Promise<Z3>;
}
