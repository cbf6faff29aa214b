/** @import { Choice } from "./model.js" */
/** @import { Picture } from "./paint.js" */
import { Camera } from "./camera.js";
import { byId, html } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { mostLines, paintPicture } from "./paint.js";
import { Pen } from "./pen.js";
import { pick } from "./pick.js";
import { showScale } from "./scale_bar.js";
import { boxOf } from "./scene.js";
import { Screen } from "./screen.js";
import { Streets } from "./streets.js";
import { amount } from "./words.js";

/** The map, with its camera, controls and scale. */
export class MapView {
  #element = byId("map");
  #screen = new Screen(this.#element, (simplified) => {
    byId("simplified").hidden = !simplified;
  });
  /** @type {Camera | null} Null while the view is the first one, which follows the map's size. */
  #moved = null;
  #size = { width: 1, height: 1 };

  /**
   * @param {Picture} picture
   * @param {string} tiles The address of the street map.
   * @param {(choice: Choice | null) => void} onChoose
   */
  constructor(picture, tiles, onChoose) {
    this.streets = new Streets(this.#element, tiles);
    this.picture = picture;
    this.onChoose = onChoose;
    byId("simplified").textContent =
      `Simplified: with over ${amount(mostLines)} lines in view, only a sample is drawn, ` +
      "and all that is unprotected. Zoom in to see every line.";
    listenForGestures(this.#element, this);
    byId("zoom-in").addEventListener("click", () => this.zoom(2));
    byId("zoom-out").addEventListener("click", () => this.zoom(1 / 2));
    byId("zoom-home").addEventListener("click", () => this.home());
    new ResizeObserver(() => this.#resize()).observe(this.#element);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () =>
      this.show({ ...this.picture }),
    );
    addEventListener("beforeprint", () => this.#paintForPaper());
  }

  get camera() {
    return this.#moved ?? this.#homeCamera(this.#size);
  }

  /** @param {{width: number, height: number}} size */
  #homeCamera(size) {
    const { scene } = this.picture;
    return Camera.showing(
      scene,
      scene.home,
      size,
      size.width < 500 ? 22 : size.height < 500 ? 30 : 44,
    );
  }

  /** @param {Picture} picture */
  show(picture) {
    const moved = picture.scene === this.picture.scene ? this.#moved : null;
    this.picture = picture;
    this.#look(moved);
  }

  /** @param {Camera | null} camera */
  #look(camera) {
    this.#moved = camera;
    this.#screen.show(this.picture, this.camera);
    this.streets.show(this.picture.overStreets ? this.picture.scene : null, this.camera);
    showScale(byId("scale"), this.picture.scene, this.camera);
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.#element;
    if (width === 0 || height === 0) return;
    this.#size = { width, height };
    const old = this.#moved;
    this.#look(old && new Camera(old.x, old.y, old.zoom, this.#size));
  }

  home() {
    this.#look(null);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#look(this.camera.panned(dx, dy));
  }

  /** @param {number} factor */
  zoom(factor, x = this.#size.width / 2, y = this.#size.height / 2) {
    const { scene } = this.picture;
    const least = Camera.showing(scene, scene.whole, this.#size, 0).zoom / 4;
    const zoom = Math.max(least, Math.min(2 / scene.grain, this.camera.zoom * factor));
    this.#look(this.camera.zoomed(zoom, x, y));
  }

  /**
   * Brings points into view, with some of their surroundings.
   * @param {number[]} points
   */
  reveal(points) {
    // On a phone the tables are below the map.
    if (this.#element.getBoundingClientRect().top < -this.#size.height / 2)
      byId("drawing").scrollIntoView();
    if (points.length === 0) return;
    const { scene } = this.picture;
    const card = byId("details");
    card.classList.remove("at-right");
    const covered = getComputedStyle(card).position === "absolute" ? card.offsetWidth + 8 : 0;
    const free = { ...this.#size, width: this.#size.width - covered };
    const margin = Math.min(free.width, free.height) / 8;
    const close = Camera.showing(scene, boxOf(scene, points), free, margin);
    const home = this.#homeCamera(this.#size);
    const nearest = home.zoom * Math.max(1, Math.sqrt(scene.x.length) / 5);
    const inHome = points.every((point) => {
      const x = home.pixelX(scene.x[point]);
      return x > covered && home.sees(x, home.pixelY(scene.y[point]));
    });
    const zoom = Math.min(close.zoom, nearest);
    const camera = new Camera(close.x, close.y, zoom, this.#size).panned(covered / 2, 0);
    this.#look(inHome && zoom < 1.5 * home.zoom ? null : camera);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} reach
   */
  tap(x, y, reach) {
    // Where the card lies over the map, it keeps away from what was picked.
    byId("details").classList.toggle("at-right", x < this.#size.width / 2);
    this.onChoose(pick(this.picture, this.camera, { x, y }, reach));
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  hover(x, y) {
    // Picking visits every line, which a large network cannot afford at each move.
    if (this.picture.scene.from.length > 20_000) return;
    this.#element.classList.toggle("over", pick(this.picture, this.camera, { x, y }, 8) !== null);
  }

  /** Paints the present view in one go, at the shape of the paper and in light colours. */
  #paintForPaper() {
    const size = { width: 900, height: 560 };
    const old = this.#moved;
    const grown = old ? Math.min(size.width / old.width, size.height / old.height) : 1;
    const camera = old ? new Camera(old.x, old.y, old.zoom * grown, size) : this.#homeCamera(size);
    const [canvas, bar] = [html("canvas"), html("div", { class: "scale" })];
    byId("paper-map").replaceChildren(canvas, bar);
    const pen = new Pen(canvas, this.picture.scene, camera, 3);
    Array.from(paintPicture(pen, this.picture, this.#screen.report));
    // Otherwise Chromium replays the drawing on the paper, unclipped and at a wrong scale.
    pen.context.putImageData(pen.context.getImageData(0, 0, canvas.width, canvas.height), 0, 0);
    showScale(bar, this.picture.scene, camera);
  }
}
