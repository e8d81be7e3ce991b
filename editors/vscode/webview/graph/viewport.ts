import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";

const MARGIN = 16;
const LARGEST_FIT = 1.25;
const SMALLEST_LEGIBLE = 0.6;

/** Pans and zooms a drawing, and keeps it fitted until the user moves it. */
export class Viewport {
  readonly #canvas: SVGSVGElement;
  readonly #drawing: SVGGElement;
  readonly #zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.005, 8]).clickDistance(4);
  #fitted = true;
  #smallest = 0;

  constructor(canvas: SVGSVGElement, drawing: SVGGElement) {
    this.#canvas = canvas;
    this.#drawing = drawing;
    this.#zoom.on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      drawing.setAttribute("transform", transform.toString());
      this.#fitted = false;
    });
    select(canvas).call(this.#zoom);
    new ResizeObserver(() => this.keepFitted()).observe(canvas);
  }

  zoomBy(factor: number): void {
    this.#zoom.scaleBy(select(this.#canvas), factor);
  }

  /** Fits a new drawing, but shows only the part around its centre if all would be too small. */
  start(): void {
    this.#smallest = SMALLEST_LEGIBLE;
    this.#place();
  }

  fit(): void {
    this.#smallest = 0;
    this.#place();
  }

  #place(): void {
    const box = this.#drawing.getBBox();
    const { width, height } = this.#canvas.getBoundingClientRect();
    const scale = Math.min(
      LARGEST_FIT,
      (width - 2 * MARGIN) / box.width,
      (height - 2 * MARGIN) / box.height,
    );
    if (scale > 0) {
      const centred = zoomIdentity
        .translate(width / 2, height / 2)
        .scale(scale)
        .translate(-box.x - box.width / 2, -box.y - box.height / 2);
      this.#zoom.transform(select(this.#canvas), centred);
      if (scale < this.#smallest) this.#enlargeCentre();
    }
    this.#fitted = true;
  }

  keepFitted(): void {
    if (this.#fitted) this.#place();
  }

  #enlargeCentre(): void {
    const node = this.#drawing.querySelector(".centre")?.getBoundingClientRect();
    if (!node) return;
    const { x, y } = this.#canvas.getBoundingClientRect();
    const point = zoomTransform(this.#canvas).invert([
      node.x + node.width / 2 - x,
      node.y + node.height / 2 - y,
    ]);
    this.#zoom.scaleTo(select(this.#canvas), this.#smallest);
    this.#zoom.translateTo(select(this.#canvas), ...point);
  }
}
