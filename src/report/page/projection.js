/** @import { PlacesData } from "./data.js" */
import { unpack } from "./data.js";

const radian = Math.PI / 180;
const kilometresPerDegree = 6371.0088 * radian;

/**
 * The meridian at which to cut the globe: the middle of the widest band that holds no node.
 * @param {Float64Array} longitudes From 0 to 360, or NaN.
 */
function emptiestMeridian(longitudes) {
  const occupied = new Uint8Array(360);
  for (const longitude of longitudes) if (longitude >= 0) occupied[Math.floor(longitude)] = 1;
  let [widest, meridian, width] = [0, 180, 0];
  for (let degree = 0; degree < 720; degree++) {
    width = occupied[degree % 360] ? 0 : width + 1;
    if (width > widest) [widest, meridian] = [width, degree + 1 - width / 2];
  }
  // A network that circles the globe is cut where maps usually are.
  return widest < 30 ? 180 : meridian;
}

/** @param {number} degrees */
function withinTurn(degrees) {
  return ((degrees % 360) + 360) % 360;
}

/**
 * Scene coordinates by point, NaN where unknown. Longitude and latitude are drawn in Mercator's
 * projection, which keeps every small shape true; planar ones are scaled alike on both axes.
 * @param {PlacesData} places
 */
export function project(places) {
  const [x, y] = [places.x, places.y].map((axis) =>
    new Float64Array(unpack(axis.steps)).map((steps) => (steps < 0 ? NaN : steps)),
  );
  const step = Math.max(places.x.step, places.y.step);
  if (!places.geographic) {
    const last = places.scales.length - 1;
    const height = y.reduce((most, steps) => Math.max(most, steps || 0), 1) * places.y.step;
    return {
      x: x.map((steps) => steps * (places.x.step / step)),
      y: y.map((steps) => -steps * (places.y.step / step)),
      grain: 1,
      wrap: Infinity,
      seam: 0,
      unitsAt: (/** @type {number} */ at) => {
        const share = Math.max(0, Math.min(1, (-at * step) / height));
        return step * places.scales[Math.round(share * last)];
      },
    };
  }
  const longitudes = x.map((steps) => withinTurn(places.x.origin + steps * places.x.step));
  const seam = emptiestMeridian(longitudes);
  return {
    x: longitudes.map((longitude) => withinTurn(longitude - seam)),
    y: y.map((steps) => {
      const latitude = Math.max(-89.9, Math.min(89.9, places.y.origin + steps * places.y.step));
      return -Math.asinh(Math.tan(latitude * radian)) / radian;
    }),
    grain: Math.max(step, 1e-9),
    wrap: 360,
    seam,
    unitsAt: (/** @type {number} */ at) =>
      (places.scales[0] * kilometresPerDegree) / Math.cosh(at * radian),
  };
}
