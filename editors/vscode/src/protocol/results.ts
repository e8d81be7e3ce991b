/** See docs/protocol/results.md. */

import type { Command } from "vscode-languageclient";

export interface About {
  uri: string;
  label: string;
  root: string;
  stamp: string;
  actions: Command[];
}

export interface ResultRequests {
  "gringo/staleness": [{ stamp: string }, { stale: string | null }];
  "gringo/programs": [object, { id: string; label: string; chosen: boolean }[]];
  "gringo/chooseProgram": [{ id: string }, null];
  "gringo/tryInstance": [{ instance: string }, null];
}
