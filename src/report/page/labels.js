/** @import { Layer } from "./layers.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Box } from "./scene.js" */
import { along, eachStretch, placeOn } from "./scene.js";

/**
 * A point's radius in pixels.
 * @param {Pick<Pen, "scene" | "camera">} view
 * @param {number} point
 */
export function pointRadius({ scene, camera }, point) {
  return (scene.radius?.[point] ?? 0) * camera.zoom;
}

/**
 * A measure of how much of some lines a box would hide.
 * @param {Pen} pen
 * @param {number[]} lines
 * @returns {(box: Box) => number}
 */
function inkUnder({ scene, camera }, lines) {
  const cellSize = 4;
  const cell = (/** @type {number} */ x, /** @type {number} */ y) =>
    Math.floor(x / cellSize) + 8192 * Math.floor(y / cellSize);
  const inked = new Set();
  for (const line of lines) {
    eachStretch(scene, line, (ax, ay, bx, by, bend) => {
      const steps = Math.min(200, (Math.hypot(bx - ax, by - ay) * camera.zoom) / cellSize);
      for (let step = 0; step < steps; step++) {
        const { x, y } = along(ax, ay, bx, by, bend, step / steps);
        inked.add(cell(camera.pixelX(x), camera.pixelY(y)));
      }
    });
  }
  return ({ left, top, right, bottom }) => {
    let count = 0;
    for (let x = left; x < right; x += cellSize) {
      for (let y = top; y < bottom; y += cellSize) count += Number(inked.has(cell(x, y)));
    }
    return count;
  };
}

/**
 * The places for a label around a point, best first.
 * @param {{x: number, y: number}} pixel
 * @param {number} width The label's.
 * @param {number} gap
 * @returns {Box[]}
 */
function placesAround({ x, y }, width, gap) {
  const near = 0.7 * gap;
  const fitsInside = 2 * gap > width + 26;
  const corners = [
    [x + gap, y - 7],
    [x - gap - width, y - 7],
    [x - width / 2, y - gap - 13],
    [x - width / 2, y + gap],
    ...[y - near - 12, y + near - 1].flatMap((top) => [
      [x + near, top],
      [x - near - width, top],
    ]),
  ];
  return (fitsInside ? [[x - width / 2, y + 8]] : corners).map(([left, top]) => ({
    left,
    top,
    right: left + width,
    bottom: top + 13,
  }));
}

/**
 * @param {Pen} pen
 * @param {Box[]} taken
 * @param {Box} box
 */
function isFree({ camera }, taken, box) {
  return (
    camera.sees(box.left, box.top) &&
    camera.sees(box.right, box.bottom) &&
    taken.every(
      (t) => t.right < box.left || box.right < t.left || t.bottom < box.top || box.bottom < t.top,
    )
  );
}

/**
 * Numbers the first lines that there is room for: on a long line, and beside a short one.
 * @param {Pen} pen
 * @param {Layer} layer
 * @param {number[]} lines Those in view.
 * @returns {Box[]} What the numbers cover.
 */
export function paintNumbers(pen, { numbers, colour }, lines) {
  const { context, camera, scene } = pen;
  const room = (camera.width * camera.height) / 6000;
  /** @type {Box[]} */
  const taken = [];
  if (!numbers || lines.length > 10 * room) return taken;
  context.font = `600 10px ${getComputedStyle(context.canvas).fontFamily}`;
  Object.assign(context, { textBaseline: "middle", strokeStyle: pen.colour("map"), lineWidth: 2 });
  for (const line of lines.slice(0, lines.length > room ? room / 3 : room)) {
    const [a, b, middle] = [0.001, 0.999, 0.5].map((share) => placeOn(scene, line, share));
    const length = camera.zoom * Math.hypot(a.x - b.x, a.y - b.y);
    const pixel = { x: camera.pixelX(middle.x), y: camera.pixelY(middle.y) };
    const text = `${numbers[line]}`;
    const width = Math.max(14, context.measureText(text).width + 7);
    const [left, top] = [pixel.x - width / 2, pixel.y - 7];
    const onLine = length > 44 ? [{ left, top, right: left + width, bottom: top + 13 }] : [];
    const beside = placesAround(pixel, width, 7);
    // Above or below a level line, and at the side of an upright one.
    if (Math.abs(a.x - b.x) > Math.abs(a.y - b.y)) beside.push(...beside.splice(0, 2));
    const box = onLine.concat(beside).find((place) => isFree(pen, taken, place));
    if (!box) continue;
    taken.push(box);
    context.beginPath();
    context.roundRect(box.left, box.top, width, 14, 7);
    context.stroke();
    context.fillStyle = pen.colour(colour);
    context.fill();
    context.fillStyle = pen.colour("map");
    context.fillText(text, box.left + (width - context.measureText(text).width) / 2, box.top + 7.5);
  }
  return taken;
}

/**
 * Writes names beside points, wherever there is room. The `chosen` come first, and stand out.
 * @param {Pen} pen
 * @param {number[]} chosen
 * @param {number[]} others
 * @param {number[]} lines To keep clear of.
 * @param {Box[]} covered
 */
export function paintLabels(pen, chosen, others, lines, covered) {
  const { context, camera, scene } = pen;
  const family = getComputedStyle(context.canvas).fontFamily;
  const hidden = inkUnder(pen, lines);
  const pixelOf = (/** @type {number} */ point) => ({
    x: camera.pixelX(scene.x[point]),
    y: camera.pixelY(scene.y[point]),
  });
  const points = [...new Set([...chosen, ...others])];
  /** @type {Box[]} */
  const taken = points
    .map(pixelOf)
    .map(({ x, y }) => ({ left: x - 3, top: y - 3, right: x + 3, bottom: y + 3 }))
    .concat(covered);

  Object.assign(context, { textBaseline: "middle", strokeStyle: pen.colour("map"), lineWidth: 3 });
  for (const point of points) {
    const strong = chosen.includes(point);
    const letters = [...scene.label(point)];
    const text = letters.length > 28 ? `${letters.slice(0, 27).join("")}…` : letters.join("");
    context.font = strong ? `600 13px ${family}` : `${others.length < 30 ? 13 : 11}px ${family}`;
    const gap = (strong ? 11 : 7) + pointRadius(pen, point);
    const places = placesAround(pixelOf(point), context.measureText(text).width, gap);
    const [box = strong && places[0]] = places
      .filter((place) => isFree(pen, taken, place))
      .sort((a, b) => hidden(a) - hidden(b));
    if (!box) continue;
    taken.push({ ...box, left: box.left - 4, right: box.right + 4 });
    context.fillStyle = pen.colour(strong ? "ink" : "quiet");
    context.strokeText(text, box.left, box.top + 7);
    context.fillText(text, box.left, box.top + 7);
  }
}
