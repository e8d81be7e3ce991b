/** Drawings as files that stand alone. */

import { rowsOf } from "./rows.ts";
import { greatest, type Scene } from "./scene.ts";
import { canvas, INK, PAPER, svg, text, textWidth } from "./svg.ts";

const ROW = { height: 22, font: 13, gap: 18, margin: 8 };
const PRINT = { ink: "#1f2328", paper: "#ffffff" };

/** For the views that the page draws as HTML. */
export function rowsAsSvg(scene: Scene): SVGSVGElement {
  const rows = rowsOf(scene);
  const starts = [ROW.margin];
  for (const column of rows[0]?.keys() ?? []) {
    const width = greatest(rows.map((row) => textWidth(row[column] ?? "", ROW.font)));
    starts.push((starts[column] ?? 0) + width + ROW.gap);
  }
  const width = greatest(starts);
  const cells = rows.flatMap((row, line) =>
    row.map((cell, column) =>
      text(starts[column] ?? 0, (line + 0.5) * ROW.height, ROW.font, cell, {
        "text-anchor": "start",
        "font-weight": line === 0 && 700,
      }),
    ),
  );
  const rule = svg("path", { d: `M0 ${ROW.height}h${width}`, stroke: INK, opacity: 0.4 });
  return canvas(width, rows.length * ROW.height, [rule, ...cells]);
}

/** Dark on white, whatever the theme. It takes the drawing apart. */
export function svgFile(drawing: SVGSVGElement): string {
  for (const part of drawing.querySelectorAll(".vacancy")) part.remove();
  for (const part of [drawing, ...drawing.querySelectorAll("*")]) {
    for (const name of ["role", "tabindex", "class", "style", "data-atom", "aria-label"])
      part.removeAttribute(name);
    for (const name of ["fill", "stroke"])
      if (part.getAttribute(name) === PAPER) part.setAttribute(name, PRINT.paper);
  }
  drawing.setAttribute("color", PRINT.ink);
  drawing.prepend(svg("rect", { width: "100%", height: "100%", fill: PRINT.paper }));
  // A string of clingo's may hold control characters, which XML may not.
  const markup = new XMLSerializer()
    .serializeToString(drawing)
    .replace(/(?![\t\n\r])[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`;
}
