/** @import { PlacesData } from "./data.js" */
/** @import { Model } from "./model.js" */
/** @import { Scene, Via } from "./scene.js" */
import { unpack } from "./data.js";
import { guessPlaces } from "./guess_places.js";
import { idsWhere } from "./model.js";
import { project } from "./projection.js";
import { boxOf, fanOut } from "./scene.js";
import { counted } from "./words.js";

/**
 * The points that lie so far from the rest that showing them would shrink it to a speck, as a
 * node at 0, 0 among survey coordinates does.
 * @param {{x: Float64Array, y: Float64Array}} places
 * @param {number[]} known
 */
function strayPoints({ x, y }, known) {
  const stride = Math.ceil(known.length / 2000);
  const sample = known.filter((_, at) => at % stride === 0);
  const [across, down] = [x, y].map((axis) => {
    const sorted = Float64Array.from(sample, (point) => axis[point]).sort();
    const skipped = Math.floor(sorted.length / 20);
    return { low: sorted[skipped], span: sorted[sorted.length - 1 - skipped] - sorted[skipped] };
  });
  const far = 20 * Math.max(across.span, down.span) || Infinity;
  return new Set(
    known.filter((p) => Math.abs(x[p] - across.low) + Math.abs(y[p] - down.low) > far),
  );
}

/**
 * @param {Model} model
 * @param {{x: Float64Array, y: Float64Array}} points The nodes, and then the points on lines.
 * @param {Int32Array} start
 * @returns {Via}
 */
function viaOf({ names, source, target, lineCount }, points, start) {
  const [x, y] = [points.x.subarray(names.length), points.y.subarray(names.length)];
  const bulge = new Float32Array(lineCount).map((_, line) => {
    const { left, top, right, bottom } = boxOf(points, [source[line], target[line]]);
    let most = 0;
    for (let at = start[line]; at < start[line + 1]; at++) {
      most = Math.max(most, left - x[at], x[at] - right, top - y[at], y[at] - bottom);
    }
    return most;
  });
  return { start, x, y, bulge };
}

/**
 * The network at its coordinates.
 * @param {Model} model
 * @param {PlacesData} data
 * @returns {Scene}
 */
export function mapScene(model, data) {
  const all = project(data);
  const count = model.names.length;
  const places = { ...all, x: all.x.subarray(0, count), y: all.y.subarray(0, count) };
  const known = idsWhere(0, count, (node) => !Number.isNaN(places.x[node]));
  const guessed = idsWhere(0, count, (node) => Number.isNaN(places.x[node]));
  const strays = strayPoints(places, known);
  const core = strays.size > 0 ? known.filter((node) => !strays.has(node)) : known;
  if (guessed.length > 0) guessPlaces(model, places, guessed, boxOf(places, core));

  const start = unpack(data.via);
  const via = start.length > 0 ? viaOf(model, all, start) : null;
  const bends = idsWhere(count, all.x.length, () => strays.size === 0);
  const home = boxOf(all, core.concat(guessed, bends));
  const notes = [];
  if (data.geographic && home.bottom - home.top > 10) {
    notes.push("Mercator projection: the scale holds at the middle of the view.");
  }
  if (strays.size > 0) {
    notes.push(`${counted(strays.size, "node lies", "nodes lie")} far outside the first view.`);
  }
  return {
    ...places,
    radius: null,
    pointOf: new Int32Array(count).map((_, node) => node),
    from: model.source,
    to: model.target,
    bend: fanOut(count, model.source, model.target, via),
    via,
    shows: () => true,
    nodeAt: (point) => point,
    label: (point) => model.names[point],
    guessed,
    home,
    whole: boxOf(all, all.x.keys()),
    geographic: data.geographic,
    unit: data.unit,
    notes,
  };
}
