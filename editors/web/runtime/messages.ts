/** What the page and the server's worker say to each other. */

/** The one folder of the server's disk. It is also the workspace's. */
export const FOLDER = "/project";

/** A file's name within `FOLDER`, and its text, which is `null` once it is gone. */
export interface FileChange {
  kind: "file";
  name: string;
  text: string | null;
}

/** One message of the Language Server Protocol, as JSON without a header. */
export interface Message {
  kind: "message";
  json: string;
}

/** It comes back once all that was sent before has been read. */
export interface Echo {
  kind: "echo";
}

export type ToServer = Message | FileChange | Echo;

export type FromServer =
  | Message
  | FileChange
  | Echo
  /** A solver is being fetched, at its first use. Time limits do not run meanwhile. */
  | { kind: "loading"; solver: string; done: boolean }
  /** The worker is of no more use. */
  | { kind: "crashed"; reason: string };

/** The `initializationOptions` that name the solvers of the page. */
export const OPTIONS = {
  solvers: { bundled: { clingo: ["/solvers/clingo"], z3: ["/solvers/z3"] } },
};
