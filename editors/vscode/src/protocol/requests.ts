/** What gringo-ls adds to the Language Server Protocol; see docs/protocol.md. */

import type { InstanceRequests } from "./instances.ts";
import type { PictureRequests } from "./pictures.ts";
import type { ProfileRequests } from "./profiling.ts";
import type { ReasonRequests } from "./reasons.ts";
import type { ResultRequests } from "./results.ts";
import type { SolveRequests } from "./solving.ts";
import type { TuneRequests } from "./tuning.ts";
import type { Level, Notation, Tightness, ViewRequests } from "./views.ts";

/** For each method: what it takes besides its document, and what it answers unless `null`. */
type Requests = InstanceRequests &
  PictureRequests &
  ProfileRequests &
  ReasonRequests &
  ResultRequests &
  SolveRequests &
  TuneRequests &
  ViewRequests;

export type Method = keyof Requests;
export type Options<M extends Method> = Requests[M][0];
export type Answer<M extends Method> = Requests[M][1] | null;

export interface Solvers {
  clingo?: string[];
  z3?: string[];
}

export interface ServerSettings {
  level: Level;
  notation: Notation;
  lenses: boolean;
  checkClaims: boolean;
  solvers: Solvers & { bundled: Solvers };
}

export interface Analysis {
  uri: string;
  tightness: Tightness;
}
