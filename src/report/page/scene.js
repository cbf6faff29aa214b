// A scene is where everything lies: on the map, or in the bridge tree. Its y runs downward.

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

/**
 * The points that lines pass between their ends: for line l, those from `start[l]` up to
 * `start[l + 1]`. None is further than `bulge[l]` from the box around those ends.
 * @typedef {{start: Int32Array, x: Float64Array, y: Float64Array, bulge: Float32Array}} Via
 */

/**
 * @typedef {object} Scene
 * @property {Float64Array} x By point.
 * @property {Float64Array} y
 * @property {Float64Array | null} radius By point, if points have a size.
 * @property {Int32Array} pointOf By node.
 * @property {Int32Array} from By line: the points at its ends.
 * @property {Int32Array} to
 * @property {Float32Array} bend By line: how far it bows to the side, over its length.
 * @property {Via | null} via
 * @property {(line: number) => boolean} shows
 * @property {(point: number) => number} nodeAt
 * @property {(point: number) => string} label
 * @property {number[]} guessed The points whose place is not known.
 * @property {Box} home What the first view shows.
 * @property {Box} whole The same with any points that lie far outside it.
 * @property {number} grain The smallest distance worth a pixel.
 * @property {number} wrap The width of the globe, which starts at x = 0; infinite for a plane.
 * @property {number} seam The longitude at x = 0.
 * @property {((y: number) => number) | null} unitsAt The true length of one unit of the scene.
 * @property {boolean} geographic Whether that length is in kilometres.
 * @property {string} unit What it is in otherwise; empty if that is not known.
 * @property {string[]} notes
 */

/**
 * @param {{x: Float64Array, y: Float64Array}} scene
 * @param {Iterable<number>} points
 * @returns {Box}
 */
export function boxOf({ x, y }, points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const point of points) {
    box.left = Math.min(box.left, x[point]);
    box.right = Math.max(box.right, x[point]);
    box.top = Math.min(box.top, y[point]);
    box.bottom = Math.max(box.bottom, y[point]);
  }
  return box.left <= box.right ? box : { left: 0, top: 0, right: 0, bottom: 0 };
}

/**
 * The lines at each point: those of point p are `lines[start[p]]` up to `lines[start[p + 1]]`.
 * @param {number} pointCount
 * @param {Int32Array} from
 * @param {Int32Array} to
 */
export function linesByPoint(pointCount, from, to) {
  const start = new Int32Array(pointCount + 1);
  for (const ends of [from, to]) for (const point of ends) start[point]++;
  for (let point = 0; point < pointCount; point++) start[point + 1] += start[point];
  const lines = new Int32Array(2 * from.length);
  for (let line = from.length - 1; line >= 0; line--) {
    lines[--start[from[line]]] = line;
    lines[--start[to[line]]] = line;
  }
  return { start, lines };
}

/**
 * Bends that fan out the lines between one pair of points; the first stays straight.
 * @param {number} pointCount
 * @param {Int32Array} from
 * @param {Int32Array} to
 * @param {Via | null} via Lines with a shape of their own keep it.
 */
export function fanOut(pointCount, from, to, via = null) {
  const { start, lines } = linesByPoint(pointCount, from, to);
  const bend = new Float32Array(from.length);
  const seenFrom = new Int32Array(pointCount).fill(-1);
  const seen = new Int32Array(pointCount);
  for (let point = 0; point < pointCount; point++) {
    for (let at = start[point]; at < start[point + 1]; at++) {
      const line = lines[at];
      const other = from[line] + to[line] - point;
      if (other <= point || hasVia(via, line)) continue;
      const rank = seenFrom[other] === point ? seen[other] + 1 : 0;
      seenFrom[other] = point;
      seen[other] = rank;
      const side = (rank % 2 === 1) === (from[line] === point) ? 1 : -1;
      if (rank > 0) bend[line] = side * 0.14 * Math.sqrt(Math.ceil(rank / 2));
    }
  }
  return bend;
}

/**
 * @param {Via | null} via
 * @param {number} line
 */
export function hasVia(via, line) {
  return via !== null && via.start[line] < via.start[line + 1];
}

/** @typedef {(ax: number, ay: number, bx: number, by: number, bend: number) => void} StretchVisit */

/**
 * Visits the stretches of a line.
 * @param {Scene} scene
 * @param {number} line
 * @param {StretchVisit} visit
 */
export function eachStretch({ x, y, from, to, bend, via, wrap }, line, visit) {
  let ax = x[from[line]];
  let ay = y[from[line]];
  if (via) {
    for (let at = via.start[line]; at < via.start[line + 1]; at++) {
      visitShortWay(ax, ay, via.x[at], via.y[at], 0, wrap, visit);
      ax = via.x[at];
      ay = via.y[at];
    }
  }
  visitShortWay(ax, ay, x[to[line]], y[to[line]], bend[line], wrap, visit);
}

/**
 * Visits one stretch, or its two parts if the short way round the globe leaves the map.
 * @param {number} ax
 * @param {number} ay
 * @param {number} bx
 * @param {number} by
 * @param {number} bend
 * @param {number} wrap
 * @param {StretchVisit} visit
 */
function visitShortWay(ax, ay, bx, by, bend, wrap, visit) {
  if (Math.abs(ax - bx) <= wrap / 2) {
    visit(ax, ay, bx, by, bend);
    return;
  }
  const [westX, westY, eastX, eastY] = ax < bx ? [ax, ay, bx, by] : [bx, by, ax, ay];
  const seam = westY + ((eastY - westY) * westX) / (westX + wrap - eastX);
  visit(westX, westY, 0, seam, 0);
  visit(eastX, eastY, wrap, seam, 0);
}

/**
 * The place at some share of the way along a line.
 * @param {Scene} scene
 * @param {number} line
 */
export function placeOn(scene, line, share = 0.5) {
  let left = 0;
  eachStretch(scene, line, (ax, ay, bx, by) => {
    left += Math.hypot(bx - ax, by - ay) * share;
  });
  let middle = { x: scene.x[scene.from[line]], y: scene.y[scene.from[line]] };
  eachStretch(scene, line, (ax, ay, bx, by, bend) => {
    const length = Math.hypot(bx - ax, by - ay);
    if (left > 0 && left <= length) middle = along(ax, ay, bx, by, bend, left / length);
    left -= length;
  });
  return middle;
}

/**
 * The place at fraction `t` along a stretch, which is a parabola.
 * @param {number} ax
 * @param {number} ay
 * @param {number} bx
 * @param {number} by
 * @param {number} bend
 * @param {number} t
 */
export function along(ax, ay, bx, by, bend, t) {
  const bow = 4 * t * (1 - t) * bend;
  return { x: ax + t * (bx - ax) - bow * (by - ay), y: ay + t * (by - ay) + bow * (bx - ax) };
}
