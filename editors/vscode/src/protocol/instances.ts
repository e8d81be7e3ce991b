/** See docs/protocol/instances.md. */

export interface Instance {
  status: string | null;
  tooltip: string | null;
  missing: { inputs: string[]; constants: string[] };
  files: string[];
  constants: { name: string; value: string | null; default: string | null }[];
  canSave: boolean;
  canSwitch: boolean;
}

export interface Candidate {
  uri: string;
  label: string;
  detail: string;
  chosen: boolean;
}

export interface Choice {
  files: string[];
  constants: Record<string, string>;
}

export interface InstanceRequests {
  "gringo/instance": [object, Instance];
  "gringo/instanceCandidates": [object, Candidate[]];
  "gringo/chooseInstance": [Choice, Instance & { memory: unknown }];
  "gringo/saveInstance": [object, Instance & { memory: unknown; uri: string }];
  "gringo/restoreInstances": [{ memory: unknown }, null];
  "gringo/isProgram": [{ text: string }, boolean];
}
