// The street map: square tiles in Mercator's projection, 2^z of them round the globe at level z.

/** @import { Camera } from "./camera.js" */
/** @import { Scene } from "./scene.js" */
import { byId, html } from "./dom.js";

/** @typedef {{image: HTMLImageElement, left: number, top: number, span: number}} Tile */

/** Lies behind the map's canvas. It makes no request until it is shown a scene. */
export class Streets {
  #layer = html("div", { id: "streets" });
  /** @type {Map<string, Tile>} */
  #tiles = new Map();
  /** @type {Set<string>} */
  #wanted = new Set();
  #timer = 0;

  /**
   * @param {HTMLElement} map
   * @param {string} address With {z}, {x} and {y}.
   */
  constructor(map, address) {
    this.address = address;
    map.prepend(this.#layer);
  }

  /**
   * @param {Scene | null} scene Null hides the streets.
   * @param {Camera} camera
   */
  show(scene, camera) {
    clearTimeout(this.#timer);
    this.#layer.hidden = byId("streets-credit").hidden = !scene;
    if (!scene) return;
    this.#place(camera);
    // The server is not asked for what a gesture only passes over.
    this.#timer = setTimeout(() => this.#load(scene, camera), 150);
  }

  /** @param {Camera} camera */
  #place(camera) {
    for (const { image, left, top, span } of this.#tiles.values()) {
      const [x, y] = [Math.round(camera.pixelX(left)), Math.round(camera.pixelY(top))];
      Object.assign(image.style, {
        left: `${x}px`,
        top: `${y}px`,
        width: `${Math.round(camera.pixelX(left + span)) - x}px`,
        height: `${Math.round(camera.pixelY(top + span)) - y}px`,
      });
    }
  }

  /**
   * @param {Scene} scene
   * @param {Camera} camera
   */
  #load({ seam }, camera) {
    const level = Math.max(0, Math.min(19, Math.round(Math.log2((360 * camera.zoom) / 256))));
    const count = 2 ** level;
    const span = 360 / count;
    const index = (/** @type {number} */ degrees) => Math.floor((degrees + 180) / span);
    const [across, down] = [camera.width, camera.height].map((size) => size / 2 / camera.zoom);
    const lastRow = Math.min(count - 1, index(camera.y + down));
    const lastColumn = index(Math.min(540, camera.x + across) + seam);
    this.#wanted.clear();
    for (let row = Math.max(0, index(camera.y - down)); row <= lastRow; row++) {
      for (
        let column = index(Math.max(-180, camera.x - across) + seam);
        column <= lastColumn;
        column++
      ) {
        const key = `${level}/${column}/${row}`;
        this.#wanted.add(key);
        if (this.#tiles.has(key)) continue;
        const image = this.#request(level, ((column % count) + count) % count, row);
        this.#tiles.set(key, {
          image,
          left: column * span - 180 - seam,
          top: row * span - 180,
          span,
        });
      }
    }
    this.#place(camera);
    this.#tidy();
  }

  /**
   * @param {number} z
   * @param {number} x
   * @param {number} y
   */
  #request(z, x, y) {
    const src = this.address.replace("{z}", `${z}`).replace("{x}", `${x}`).replace("{y}", `${y}`);
    const image = html("img", { alt: "", src });
    image.addEventListener("load", () => this.#tidy());
    image.addEventListener("error", () => {
      image.hidden = true;
      this.#tidy();
    });
    this.#layer.append(image);
    return image;
  }

  /** Earlier tiles stand in until those of the present view have come. */
  #tidy() {
    const images = [...this.#wanted].flatMap((key) => this.#tiles.get(key)?.image ?? []);
    const done = images.every((image) => image.complete);
    this.#credit(done && images.length > 0 && images.every((image) => image.hidden));
    if (!done) return;
    for (const [key, { image }] of this.#tiles) {
      if (this.#wanted.has(key)) continue;
      image.remove();
      this.#tiles.delete(key);
    }
  }

  /** @param {boolean} failed */
  #credit(failed) {
    const host = this.address.split("/")[2];
    const terms = { href: "https://www.openstreetmap.org/copyright", target: "_blank" };
    const credit = /(^|\.)openstreetmap\.[a-z]+$/.test(host)
      ? html("a", terms, "© OpenStreetMap contributors")
      : `Street map: ${host}`;
    byId("streets-credit").replaceChildren(failed ? `No street map came from ${host}` : credit);
  }
}
