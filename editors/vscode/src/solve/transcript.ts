/**
 * Reads clingo's output as it comes. It reads the text format, since the JSON one is complete only
 * at the end, and lacks what extensions such as clingo-dl print after an answer set.
 */

export interface Answer {
  /** Counts from 1 through the whole run, where clingo's own number starts anew with each call. */
  number: number;
  atoms: string;
  cost?: string;
  /** Other lines that came with it, such as an assignment to theory variables. */
  extras: string[];
}

export type Result = "SATISFIABLE" | "UNSATISFIABLE" | "OPTIMUM FOUND" | "UNKNOWN";

/** Characters to keep of the answer sets and of the messages. The latest answer set always stays. */
const ANSWER_BUDGET = 1_000_000;
const MESSAGE_BUDGET = 100_000;
const MOST_EXTRAS = 10_000;

const COST = "Optimization: ";
const RESULT = /^(SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND|UNKNOWN)$/;
const BANNER = /^(\S+ version \d|Reading from |$)/;

export class Transcript {
  readonly answers: Answer[] = [];
  readonly messages: string[] = [];
  result: Result | undefined;
  grounded = false;
  /** Whether the search ended before it had seen every answer set. */
  incomplete = false;
  /** `python -m clingo` exits with 0 after an error, so only its words tell. */
  failed = false;

  #next: "atoms" | "extras" | "other" | "statistics" = "other";
  #inTraceback = false;
  #answerSize = 0;
  #messageSize = 0;

  get latest(): Answer | undefined {
    return this.answers.at(-1);
  }

  stdout(line: string): void {
    const { latest } = this;
    if (this.#next === "atoms") {
      this.#add(line);
      this.#next = "extras";
    } else if (/^Answer: \d/.test(line)) {
      this.#next = "atoms";
    } else if (line === "Solving...") {
      this.grounded = true;
      this.#next = "other";
    } else if (RESULT.test(line)) {
      this.result = line as Result;
      this.#next = "statistics";
    } else if (this.#next === "statistics") {
      if (/^Models +: \d+\+/.test(line)) this.incomplete = true;
    } else if (this.#next === "extras" && latest) {
      this.#annotate(latest, line);
    } else if (!BANNER.test(line)) {
      this.#note(line);
    }
  }

  stderr(line: string): void {
    if (line.startsWith("*** ERROR")) this.failed = true;
    if (this.#inTraceback && /^\s/.test(line)) return;
    // pip's clingo wraps each error in a traceback of its own frames, and then repeats it.
    const last = this.messages.at(-1);
    if (last === "Traceback (most recent call last):" && /clingo.application\.py/.test(line)) {
      this.messages.pop();
      this.#inTraceback = true;
    } else if (this.#inTraceback) {
      this.#inTraceback = false;
      if (!line.startsWith("RuntimeError: ")) this.#note(line);
    } else if (line !== "") {
      this.#note(line);
    }
  }

  #add(atoms: string): void {
    const number = (this.latest?.number ?? 0) + 1;
    if (this.#answerSize > ANSWER_BUDGET && this.answers.length > 1) this.answers.pop();
    this.#answerSize += atoms.length + "% Answer 1000".length;
    this.answers.push({ number, atoms, extras: [] });
  }

  #annotate(answer: Answer, line: string): void {
    if (line.startsWith(COST)) {
      answer.cost = line.slice(COST.length);
    } else if (answer.extras.length < MOST_EXTRAS) {
      this.#answerSize += line.length;
      answer.extras.push(line);
    }
  }

  #note(line: string): void {
    if (this.#messageSize > MESSAGE_BUDGET) return;
    this.#messageSize += line.length + 1;
    this.messages.push(
      this.#messageSize > MESSAGE_BUDGET ? "Further messages are left out." : line,
    );
  }
}
