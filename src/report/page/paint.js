/** @import { Layer } from "./layers.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Scene } from "./scene.js" */
import { paintLabels, paintNumbers, pointRadius } from "./labels.js";
import { idsWhere } from "./model.js";
import { placeOn } from "./scene.js";

/** @typedef {{scene: Scene, layers: Layer[], named: number[], overStreets?: boolean}} Picture */
/** @typedef {Generator<void, void>} Work Yields wherever it may be paused. */

/** With more lines than this in view, the fullest layers are thinned out. */
export const mostLines = 200_000;

/**
 * @param {number[]} items
 * @param {(item: number) => void} draw
 * @returns {Work}
 */
function* inSlices(items, draw, slice = 128) {
  for (let at = 0; at < items.length; at++) {
    draw(items[at]);
    if (at % slice === slice - 1) yield;
  }
}

/**
 * @param {Pen} pen
 * @param {Layer} layer
 * @param {number[]} lines
 * @param {number} weight Scales the widths.
 * @returns {Work}
 */
function* paintLines(pen, { colour, width = 1, dashed, cased }, lines, weight) {
  const { context, scene } = pen;
  const lineWidth = Math.max(0.6, width * weight);
  const stroke = (/** @type {number} */ line) => pen.stroke(line);
  context.lineCap = "round";
  if (cased && weight > 0.6) {
    Object.assign(context, { strokeStyle: pen.colour("map"), lineWidth: lineWidth + 2 * weight });
    yield* inSlices(lines, stroke);
  }
  Object.assign(context, { strokeStyle: pen.colour(colour), lineWidth });
  context.setLineDash(dashed && weight > 0.5 ? [1.5 * lineWidth, 2.2 * lineWidth] : []);
  yield* inSlices(lines, stroke);
  context.setLineDash([]);
  if (!cased || weight <= 0.6) return;
  context.fillStyle = pen.colour(colour);
  yield* inSlices(lines, (line) => {
    pen.disc(scene.from[line], 1.25 * lineWidth);
    pen.disc(scene.to[line], 1.25 * lineWidth);
  });
}

/**
 * @param {Pen} pen
 * @param {Layer} layer
 * @param {number[]} lines
 * @param {number} size
 * @returns {Work}
 */
function* paintShapes(pen, { shape, colour, points = [], spots = [] }, lines, size) {
  if (!shape) return;
  const { scene } = pen;
  const stamp = pen.stamp(shape, colour, size);
  yield* inSlices(points, (point) => stamp(scene.x[point], scene.y[point]), 1024);
  for (const { x, y } of spots) stamp(x, y);
  yield* inSlices(lines, (line) => {
    const { x, y } = placeOn(scene, line);
    stamp(x, y);
  });
}

/**
 * @param {Pen} pen
 * @param {number[]} points
 * @param {number} dot The radius; zero where there is no room.
 * @returns {Work}
 */
function* paintDots(pen, points, dot) {
  pen.context.fillStyle = pen.colour("node");
  if (dot > 0) yield* inSlices(points, (point) => pen.disc(point, dot));
}

/**
 * The nodes of the bridge tree that stand for several.
 * @param {Pen} pen
 * @param {number[]} points
 * @param {number} dot The radius of a single node.
 * @returns {Work}
 */
function* paintComponents(pen, points, dot) {
  const { context } = pen;
  const large = points.filter((point) => pointRadius(pen, point) > 1);
  Object.assign(context, { fillStyle: pen.colour("rule"), strokeStyle: pen.colour("node") });
  context.lineWidth = 1;
  yield* inSlices(large, (point) => {
    pen.disc(point, pointRadius(pen, point) + dot);
    context.stroke();
  });
}

/**
 * About how many pixels some lines run for in the view.
 * @param {Pen} pen
 * @param {number[]} lines
 */
function inkLength({ scene: { x, y, from, to }, camera }, lines) {
  const stride = Math.ceil(lines.length / 200);
  let length = 0;
  for (let at = 0; at < lines.length; at += stride) {
    const [a, b] = [from[lines[at]], to[lines[at]]];
    length += Math.min(camera.width / 2, Math.hypot(x[a] - x[b], y[a] - y[b]) * camera.zoom);
  }
  return length * stride;
}

/**
 * Paints a picture a little at a time.
 * @param {Pen} pen
 * @param {Picture} picture
 * @param {(simplified: boolean) => void} report
 * @returns {Work}
 */
export function* paintPicture(pen, { scene, layers, named }, report) {
  const { camera } = pen;
  /** @type {number[][]} */
  const seen = [];
  for (const { lines = [] } of layers) {
    /** @type {number[]} */
    const inView = [];
    yield* inSlices(lines, (line) => pen.sees(line) && inView.push(line), 16384);
    seen.push(inView);
  }
  const veiled = layers.findIndex((layer) => layer.veil);
  const network = seen.filter((_, at) => (veiled < 0 || at < veiled) && !layers[at].halo);
  const total = network.reduce((sum, lines) => sum + lines.length, 0);
  const quota = total > mostLines ? mostLines / 5 : Infinity;
  report(total > mostLines);

  // Lines get thinner as each has less room: this is the side of its share of the view.
  const room = Math.sqrt((camera.width * camera.height) / (total + 1));
  const spacing =
    (camera.width * camera.height) / network.reduce((sum, lines) => sum + inkLength(pen, lines), 1);
  const weight = Math.max(0.36, Math.min(1.1, 0.36 * Math.log10(room * room) - 0.1, spacing / 16));
  const points = idsWhere(0, scene.x.length, (point) =>
    camera.sees(
      camera.pixelX(scene.x[point]),
      camera.pixelY(scene.y[point]),
      4 + pointRadius(pen, point),
    ),
  );
  const firstMark = layers.findIndex((layer) => layer.points || layer.veil);
  const dot = room < 24 ? 0 : Math.min(4, 0.6 + room / 55);
  const firstLink = layers.findIndex((layer) => layer.cased || layer.shape || layer.veil);

  // A few marks have to be found at a glance; many must leave the network visible.
  const shapeSize = (/** @type {Layer} */ { shape }) => {
    const marks = layers.reduce(
      (sum, layer, at) => sum + (layer.shape === shape ? (layer.points ?? seen[at]).length : 0),
      0,
    );
    const size = marks <= 12 ? 1 : Math.max(marks > 100 ? 0.58 : 0.8, Math.min(1, room / 70));
    return shape === "cross" ? 1.25 * size : size;
  };

  for (const [at, layer] of layers.entries()) {
    if (at === firstLink) yield* paintDots(pen, points, dot);
    if (at === firstMark) yield* paintComponents(pen, points, dot);
    if (layer.veil) pen.wash(0.64);
    const stride = layer.whole ? 1 : Math.max(1, Math.ceil(seen[at].length / quota));
    const lines = stride === 1 ? seen[at] : seen[at].filter((_, index) => index % stride === 0);
    const isPicked = veiled >= 0 && at > veiled;
    const stressed = layer.whole ? lines.length < 30 : isPicked && lines.length < 500;
    yield* paintLines(pen, layer, lines, stressed ? Math.max(1, weight) : weight);
    yield* paintShapes(pen, layer, lines, isPicked && lines.length === 1 ? 1.6 : shapeSize(layer));
  }
  if (firstLink < 0) yield* paintDots(pen, points, dot);
  if (firstMark < 0) yield* paintComponents(pen, points, dot);
  const roomForNames = points.length < (camera.width * camera.height) / 6000;
  const labelled = roomForNames ? points : points.filter((point) => pointRadius(pen, point) > 12);
  const inTheWay = roomForNames && total < 500 ? network.flat() : [];
  const top = layers.findLastIndex((layer, at) => layer.numbers && at > veiled);
  const numbers = top < 0 ? [] : paintNumbers(pen, layers[top], seen[top]);
  paintLabels(pen, named, labelled, inTheWay, numbers);
}
