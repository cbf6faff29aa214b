/** @import { Camera } from "./camera.js" */
/** @import { Choice } from "./model.js" */
/** @import { Picture } from "./paint.js" */
import { pointRadius } from "./labels.js";
import { along, eachStretch } from "./scene.js";

/**
 * The distance from the origin to a segment.
 * @param {number} ax
 * @param {number} ay
 * @param {number} bx
 * @param {number} by
 */
function segmentDistance(ax, ay, bx, by) {
  const dx = bx - ax;
  const dy = by - ay;
  const t = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((ax + t * dx) ** 2 + (ay + t * dy) ** 2);
}

/**
 * What is drawn within `reach` pixels of a pixel. Of lines that are about as near, the upper wins.
 * @param {Picture} picture
 * @param {Camera} camera
 * @param {{x: number, y: number}} pixel
 * @param {number} reach
 * @returns {Choice | null}
 */
export function pick({ scene, layers }, camera, pixel, reach) {
  const offX = (/** @type {number} */ x) => camera.pixelX(x) - pixel.x;
  const offY = (/** @type {number} */ y) => camera.pixelY(y) - pixel.y;
  let distance = Infinity;
  /** @type {Parameters<typeof eachStretch>[2]} */
  const measure = (ax, ay, bx, by, bend) => {
    const parts = bend === 0 ? 1 : 16;
    let a = { x: ax, y: ay };
    for (let part = 1; part <= parts; part++) {
      const b = along(ax, ay, bx, by, bend, part / parts);
      distance = Math.min(distance, segmentDistance(offX(a.x), offY(a.y), offX(b.x), offY(b.y)));
      a = b;
    }
  };

  let [bestLine, lineScore] = [-1, Infinity];
  for (const [rank, { lines = [], cased, halo }] of layers.entries()) {
    if (layers[rank].veil) break;
    if (halo) continue;
    for (const line of lines) {
      distance = Infinity;
      eachStretch(scene, line, measure);
      const score = distance - 0.3 * rank - (cased ? 1 : 0);
      if (distance <= reach && score < lineScore) [bestLine, lineScore] = [line, score];
    }
  }

  let [bestPoint, pointDistance] = [-1, reach];
  const view = { scene, camera };
  for (let point = 0; point < scene.x.length; point++) {
    const toCentre = Math.sqrt(offX(scene.x[point]) ** 2 + offY(scene.y[point]) ** 2);
    const toRim = toCentre - pointRadius(view, point);
    if (toRim < pointDistance) [bestPoint, pointDistance] = [point, toRim];
  }

  // A node wins over a line only where the line is long enough to be hit elsewhere.
  const [a, b] = [scene.from[bestLine], scene.to[bestLine]];
  const isLong =
    Math.hypot(scene.x[a] - scene.x[b], scene.y[a] - scene.y[b]) * camera.zoom > 3 * reach;
  if (bestPoint >= 0 && (bestLine < 0 || pointDistance < (isLong ? 0.6 * reach : 0))) {
    return { kind: "node", id: scene.nodeAt(bestPoint) };
  }
  return bestLine < 0 ? null : { kind: "line", id: bestLine };
}
