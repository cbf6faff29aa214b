/** @import { Camera } from "./camera.js" */
/** @import { Shape } from "./layers.js" */
/** @import { Scene } from "./scene.js" */
import { shapes } from "./layers.js";
import { along, eachStretch, hasVia } from "./scene.js";

/** Draws the parts of a scene on a canvas, in the colours that the canvas has from the CSS. */
export class Pen {
  /** @type {Map<string, string>} */
  #colours = new Map();

  /**
   * Sizes and clears the canvas.
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   * @param {Camera} camera
   * @param {number} sharpness Canvas pixels per CSS pixel.
   * @param {boolean} [seeThrough] Whether what lies behind the canvas shows.
   */
  constructor(canvas, scene, camera, sharpness, seeThrough) {
    this.scene = scene;
    this.camera = camera;
    const [width, height] = [camera.width, camera.height].map((size) =>
      Math.ceil(size * sharpness),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    // Drawn by the processor, so that `finish` can tell what the drawing has cost.
    const context = canvas.getContext("2d", { willReadFrequently: true });
    if (!context) throw new Error("this browser cannot draw on a canvas");
    this.context = context;
    context.setTransform(sharpness, 0, 0, sharpness, 0, 0);
    context.lineJoin = "round";
    context.setLineDash([]);
    if (seeThrough) context.clearRect(0, 0, camera.width + 1, camera.height + 1);
    else this.wash(1);
  }

  /** @param {string} name */
  colour(name) {
    const { canvas } = this.context;
    if (!this.#colours.has(name)) {
      canvas.style.color = `var(--${name})`;
      this.#colours.set(name, getComputedStyle(canvas).color);
    }
    return this.#colours.get(name) ?? "";
  }

  /** Waits for what the browser has only queued. */
  finish() {
    this.context.getImageData(0, 0, 1, 1);
  }

  /** @param {number} opacity */
  wash(opacity) {
    this.context.fillStyle = this.colour("map");
    this.context.globalAlpha = opacity;
    this.context.fillRect(0, 0, this.camera.width + 1, this.camera.height + 1);
    this.context.globalAlpha = 1;
  }

  /**
   * Whether a line may be in view.
   * @param {number} line
   */
  sees(line) {
    const { x, y, from, to, bend, via, wrap } = this.scene;
    const { camera } = this;
    const dx = Math.abs(x[from[line]] - x[to[line]]);
    const dy = Math.abs(y[from[line]] - y[to[line]]);
    const slack = Math.abs(bend[line]) * (dx + dy) + (via?.bulge[line] ?? 0) + 20 / camera.zoom;
    const offX = Math.abs((x[from[line]] + x[to[line]]) / 2 - camera.x) - dx / 2 - slack;
    const offY = Math.abs((y[from[line]] + y[to[line]]) / 2 - camera.y) - dy / 2 - slack;
    return (
      (dx > wrap / 2 || offX * camera.zoom < camera.width / 2) &&
      offY * camera.zoom < camera.height / 2
    );
  }

  /**
   * Strokes a line in the context's present style.
   * @param {number} line
   */
  stroke(line) {
    const { context, camera, scene } = this;
    context.beginPath();
    if (scene.from[line] === scene.to[line] && !hasVia(scene.via, line)) {
      const point = scene.from[line];
      context.arc(camera.pixelX(scene.x[point]), camera.pixelY(scene.y[point]) - 5, 5, 0, 7);
    } else {
      eachStretch(scene, line, this.#trace);
    }
    context.stroke();
  }

  /** @type {Parameters<typeof eachStretch>[2]} */
  #trace = (ax, ay, bx, by, bend) => {
    const { context, camera } = this;
    // The nudge makes a dot of a line between two nodes at one spot.
    const endX = camera.pixelX(bx) + 0.01;
    context.moveTo(camera.pixelX(ax), camera.pixelY(ay));
    if (bend === 0) return context.lineTo(endX, camera.pixelY(by));
    const pull = along(ax, ay, bx, by, 2 * bend, 0.5);
    context.quadraticCurveTo(camera.pixelX(pull.x), camera.pixelY(pull.y), endX, camera.pixelY(by));
  };

  /**
   * Fills a circle at a point in the context's present style.
   * @param {number} point
   * @param {number} radius
   */
  disc(point, radius) {
    const { context, camera, scene } = this;
    context.beginPath();
    context.arc(camera.pixelX(scene.x[point]), camera.pixelY(scene.y[point]), radius, 0, 7);
    context.fill();
  }

  /**
   * A function that draws a shape at a place of the scene, unless one is there already.
   * @param {Shape} shape
   * @param {string} colour
   * @param {number} size
   * @returns {(x: number, y: number) => void}
   */
  stamp(shape, colour, size) {
    const { context, camera } = this;
    const path = new Path2D(shapes[shape].path);
    const [ink, paper] = [this.colour(colour), this.colour("map")];
    const taken = new Set();
    return (sceneX, sceneY) => {
      const [x, y] = [camera.pixelX(sceneX), camera.pixelY(sceneY)];
      const cell = Math.floor(x / 6) + 8192 * Math.floor(y / 6);
      if (!camera.sees(x, y, 8) || taken.has(cell)) return;
      taken.add(cell);
      context.save();
      context.transform(size, 0, 0, size, x, y);
      Object.assign(context, { strokeStyle: paper, fillStyle: ink, lineWidth: 2 });
      if (shapes[shape].hollow) {
        context.lineWidth = 3;
        context.stroke(path);
        Object.assign(context, { strokeStyle: ink, lineWidth: 1.6 });
      }
      context.stroke(path);
      if (!shapes[shape].hollow) context.fill(path);
      context.restore();
    };
  }
}
