/** @import { Camera } from "./camera.js" */
/** @import { Picture, Work } from "./paint.js" */
import { html } from "./dom.js";
import { paintPicture } from "./paint.js";
import { Pen } from "./pen.js";

/** @typedef {{pen: Pen, picture: Picture, work: Work | null, spent: number}} Painting */

/**
 * Shows a picture without ever holding up a gesture. The browser moves the last painting at once,
 * while the next is painted on a second canvas, a few milliseconds in each frame.
 */
export class Screen {
  #canvases = [html("canvas"), html("canvas")];
  /** @type {Painting | null} */
  #shown = null;
  /** @type {Painting | null} */
  #latest = null;
  /** @type {{picture: Picture, camera: Camera} | null} */
  #wanted = null;
  #changed = 0;
  #queued = false;

  /**
   * @param {HTMLElement} element
   * @param {(simplified: boolean) => void} report
   */
  constructor(element, report) {
    this.element = element;
    this.report = report;
    element.append(...this.#canvases);
  }

  /**
   * @param {Picture} picture
   * @param {Camera} camera
   */
  show(picture, camera) {
    this.#wanted = { picture, camera };
    this.#changed = performance.now();
    this.element.ariaBusy = "true";
    this.#queueFrame();
  }

  #queueFrame() {
    if (this.#queued) return;
    this.#queued = true;
    requestAnimationFrame(() => {
      this.#queued = false;
      if (this.#wanted) this.#frame(this.#wanted.picture, this.#wanted.camera);
    });
  }

  /**
   * @param {Picture} picture
   * @param {Camera} camera
   */
  #frame(picture, camera) {
    const moving = performance.now() - this.#changed < 120;
    const isCurrent = (/** @type {Painting} */ painting) =>
      painting.picture === picture && painting.pen.camera === camera;
    let painting = this.#latest;
    const quick = !painting || (!painting.work && painting.spent < 20);
    // During a gesture a painting is finished even if it is behind, or none would ever show.
    const goesOn = moving && painting?.work && painting.picture.scene === picture.scene;
    if (!painting || !(isCurrent(painting) || goesOn)) {
      painting = this.#begin(picture, camera);
    }
    this.#latest = painting;
    this.#advance(painting, moving && !quick ? 5 : 30);

    const replaces = this.#shown?.picture.scene !== picture.scene;
    if (!painting.work || replaces || (!moving && painting.spent > 300)) this.#shown = painting;
    if (this.#shown) this.#place(this.#shown.pen, camera);
    if (painting.work || !isCurrent(painting)) this.#queueFrame();
    else this.element.ariaBusy = "false";
  }

  /**
   * @param {Picture} picture
   * @param {Camera} camera
   * @returns {Painting}
   */
  #begin(picture, camera) {
    const canvas = this.#canvases[this.#shown?.pen.context.canvas === this.#canvases[0] ? 1 : 0];
    const sharpness = Math.min(2, devicePixelRatio);
    const pen = new Pen(canvas, picture.scene, camera, sharpness, picture.overStreets);
    return { pen, picture, work: paintPicture(pen, picture, this.report), spent: 0 };
  }

  /**
   * @param {Painting} painting
   * @param {number} milliseconds
   */
  #advance(painting, milliseconds) {
    const start = performance.now();
    while (painting.work && performance.now() - start < milliseconds) {
      if (painting.work.next().done) painting.work = null;
      painting.pen.finish();
    }
    painting.spent += performance.now() - start;
  }

  /**
   * Puts a painting where the present camera sees it.
   * @param {Pen} pen
   * @param {Camera} camera
   */
  #place({ context, camera: painted }, camera) {
    for (const canvas of this.#canvases) canvas.hidden = canvas !== context.canvas;
    const scale = camera.zoom / painted.zoom;
    const left = camera.pixelX(painted.x) - (scale * painted.width) / 2;
    const top = camera.pixelY(painted.y) - (scale * painted.height) / 2;
    Object.assign(context.canvas.style, {
      width: `${painted.width}px`,
      height: `${painted.height}px`,
      transform: `translate(${left}px, ${top}px) scale(${scale})`,
    });
  }
}
