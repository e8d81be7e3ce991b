/** See docs/protocol/pictures.md. */

export type Color =
  | "blue"
  | "orange"
  | "green"
  | "purple"
  | "red"
  | "cyan"
  | "yellow"
  | "pink"
  | "brown"
  | "gray"
  | "black"
  | "white";

export interface Axis {
  name: string;
  noun: string | null;
  values: string[];
}

export interface Menu {
  title: string;
  current: string;
  options: { title: string; recipe: string }[];
}

export interface Layer {
  pattern: string;
  look: "floor" | "wall" | "region" | "token" | "text" | "link" | "action" | "state";
  symbol: string;
  color: Color;
  backdrop: boolean;
  recipe: string;
  fixedAt: string | null;
  menus: Menu[];
}

export interface Item {
  atom: string;
  layer: number;
  at: number[];
  step?: number;
  label?: string;
  color?: Color;
  given?: true;
  mark?: "new" | "gone" | "sometimes";
}

export interface View {
  kind: "grid" | "graph" | "timeline" | "table";
  predicates: string[];
  axes: Axis[];
  steps?: Axis;
  boxes?: number;
  ranked?: true;
  list?: true;
  vacancy?: (string | number)[];
  layers: Layer[];
  items: Item[];
}

export interface Picture {
  title: string;
  marks: string | null;
  notes: string[];
  views: View[];
  assignment: string[];
  choices: string[];
  hasCost: boolean;
  hasOthers: boolean;
}

/** Without an `answer`, what holds in all answer sets and what in some. */
export interface Wanted {
  answer?: number;
  against?: number;
}

export interface PictureRequests {
  "gringo/picture": [Wanted & { run: number; choices: string[] }, Picture];
}
