/**
 * The worker that runs z3 on a script of SMT-LIB commands. z3 runs on the worker's own thread, since
 * threads of its own would need headers that a plain host does not send.
 */

import load from "z3-built";
import { type Job, OUTPUT, serve, type Write } from "./job.ts";

const MEGABYTE = 2 ** 20;
/** The build's memory is fixed at 2 GB, and z3 must notice the end before its allocator does. */
const MOST_MEGABYTES = 1500;

// It is slow to start, so it lasts, and each job gets a new context.
serve(async (code) => {
  const z3 = await load({
    instantiateWasm(imports, done) {
      // The loader is not ready for the instance until this has returned.
      void Promise.resolve(new WebAssembly.Instance(code, imports)).then((it) => done(it, code));
      return {};
    },
  });
  return (job, write) => evaluate(z3, job, write);
});

function evaluate(
  z3: Awaited<ReturnType<typeof load>>,
  { input, memory }: Job,
  write: Write,
): number {
  const set = (name: string, value: string) =>
    z3.ccall("Z3_global_param_set", null, ["string", "string"], [name, value]);
  z3._Z3_global_param_reset_all();
  set("memory_max_size", String(Math.min(Math.floor(memory / MEGABYTE), MOST_MEGABYTES)));
  const configuration = z3._Z3_mk_config();
  const context = z3._Z3_mk_context(configuration);
  z3._Z3_del_config(configuration);
  z3._set_noop_error_handler(context);
  const script = z3._malloc(input.length + 1);
  z3.HEAPU8.set(input, script);
  z3.HEAPU8[script + input.length] = 0;
  const answer = z3.UTF8ToString(z3._Z3_eval_smtlib2_string(context, script));
  write(OUTPUT, new TextEncoder().encode(answer));
  z3._free(script);
  z3._Z3_del_context(context);
  return answer.includes('(error "') ? 1 : 0;
}
