/** The worker that runs clingo. Each job gets a new instance of it. */

import { runClingo } from "../../vscode/solvers/embedded-clingo.ts";
import { serve } from "./job.ts";

serve(
  () =>
    ({ input, ...job }, write) =>
      runClingo({ ...job, program: input, write }),
);
