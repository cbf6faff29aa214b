// The street map: square tiles in Mercator's projection, 2^z of them round the globe at level z.

/** @import { Camera } from "./camera.js" */
/** @import { Scene } from "./scene.js" */
import { byId, html } from "./dom.js";

/** @typedef {{image: HTMLImageElement, done: boolean, left: number, top: number, span: number}} Tile */

/** @param {string} address */
function isOpenStreetMap(address) {
  return /(^|\.)(openstreetmap\.[a-z]+|osm\.org)$/.test(new URL(address).hostname);
}

/**
 * OpenStreetMap's usage policy asks for a referrer, which only a page from a web server sends.
 * @param {string} address
 */
export function mayAskForStreets(address) {
  return !isOpenStreetMap(address) || /^https?:/.test(origin);
}

/** Lies behind the map's canvas. It makes no request until it is shown a scene. */
export class Streets {
  #layer = html("div", { id: "streets" });
  /** @type {Map<string, Tile>} */
  #tiles = new Map();
  /** @type {Set<string>} */
  #wanted = new Set();
  #timer = 0;
  /** How the server last answered a request that it did not serve. */
  #refusal = "";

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
        const image = html("img", { alt: "", hidden: "" });
        const tile = {
          image,
          done: false,
          left: column * span - 180 - seam,
          top: row * span - 180,
          span,
        };
        this.#layer.append(image);
        this.#tiles.set(key, tile);
        this.#request(tile, level, ((column % count) + count) % count, row);
      }
    }
    this.#place(camera);
    this.#tidy();
  }

  /**
   * A refusal often comes as a picture, which an image element would show whatever its status. A
   * server that does not let pages read its answers can only be taken at its word.
   * @param {Tile} tile
   * @param {number} z
   * @param {number} x
   * @param {number} y
   */
  async #request(tile, z, x, y) {
    const src = this.address.replace("{z}", `${z}`).replace("{x}", `${x}`).replace("{y}", `${y}`);
    const { image } = tile;
    image.dataset.tile = `${z}/${x}/${y}`;
    try {
      const answer = await fetch(src, { referrerPolicy: "strict-origin" }).catch(() => null);
      if (answer && !answer.ok) this.#refusal = ` (HTTP ${answer.status})`;
      if (answer ? answer.ok : !isOpenStreetMap(this.address)) {
        image.src = answer ? URL.createObjectURL(await answer.blob()) : src;
        await image.decode();
        image.hidden = false;
      }
    } catch {
      // It is no picture, so it stays hidden.
    }
    URL.revokeObjectURL(image.src);
    tile.done = true;
    this.#tidy();
  }

  /** Earlier tiles stand in until those of the present view have come. */
  #tidy() {
    const tiles = [...this.#wanted].flatMap((key) => this.#tiles.get(key) ?? []);
    const failed = tiles.filter(({ done, image }) => done && image.hidden).length;
    this.#credit(failed, tiles.length);
    if (!tiles.every(({ done }) => done)) return;
    for (const [key, { image }] of this.#tiles) {
      if (this.#wanted.has(key)) continue;
      image.remove();
      this.#tiles.delete(key);
    }
  }

  /**
   * @param {number} failed
   * @param {number} count
   */
  #credit(failed, count) {
    const { host } = new URL(this.address);
    const terms = { href: "https://www.openstreetmap.org/copyright", target: "_blank" };
    const credit = isOpenStreetMap(this.address)
      ? html("a", terms, "© OpenStreetMap contributors")
      : `Street map: ${host}`;
    const parts =
      failed === 0
        ? [credit]
        : failed === count
          ? [`No street map came from ${host}${this.#refusal}`]
          : [credit, `; part of it did not come${this.#refusal}`];
    byId("streets-credit").replaceChildren(...parts);
  }
}
