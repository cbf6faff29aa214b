/** @import { Camera } from "./camera.js" */
/** @import { Scene } from "./scene.js" */
import { amount, roundDown } from "./words.js";

/**
 * Sets a bar to a round length, as it is at the middle of the view.
 * @param {HTMLElement} bar
 * @param {Scene} scene
 * @param {Camera} camera
 */
export function showScale(bar, { unitsAt, geographic, unit, home }, camera) {
  const perPixel = unitsAt ? unitsAt(camera.y) / camera.zoom : 0;
  const isOneSpot = home.left === home.right && home.top === home.bottom;
  bar.hidden = isOneSpot || !(perPixel > 0 && Number.isFinite(perPixel));
  if (bar.hidden) return;
  const length = roundDown(140 * perPixel);
  bar.style.width = `${(100 * length) / perPixel / camera.width}%`;
  const word = unit || (length === 1 ? "unit" : "units");
  if (!geographic || unit !== "km") bar.textContent = `${amount(length)} ${word}`;
  else bar.textContent = length < 1 ? `${amount(1000 * length)} m` : `${amount(length)} km`;
}
