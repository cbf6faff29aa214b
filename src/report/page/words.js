/** @import { Model } from "./model.js" */
import { html } from "./dom.js";

const wholeFormat = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const amountFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 });
const roughFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

/**
 * Six significant digits, but every digit before the point, as in page_words.cpp.
 * @param {number} value
 */
export function amount(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4))
    return Number(value.toPrecision(6)).toExponential();
  return (size >= 1e5 ? wholeFormat : amountFormat).format(value);
}

/**
 * For what is estimated, as a risk is: three significant digits.
 * @param {number} value
 */
export function rough(value) {
  const short = Number(value.toPrecision(3));
  return short >= 1e15 || short < 1e-4 ? amount(short) : roughFormat.format(value);
}

/**
 * For a cost or a length: as many, but every digit before the point.
 * @param {number} value
 */
export function measured(value) {
  return value >= 1000 ? amount(Math.round(value)) : rough(value);
}

/**
 * Never "0%" for something, nor "100%" for less than all, as in words.cpp.
 * @param {number} part
 * @param {number} whole
 */
export function shareText(part, whole) {
  if (part <= 0) return "0%";
  const percent = (100 * part) / whole;
  if (percent < 0.1) return "under 0.1%";
  if (percent > 99.9 && part < whole) return "over 99.9%";
  const fine = percent < 9.95 || (percent > 99 && part < whole);
  return `${fine ? Math.round(10 * percent) / 10 : Math.round(percent)}%`;
}

/**
 * @param {string} value
 * @param {string} unit
 */
export function inUnit(value, unit) {
  return unit ? `${value} ${unit}` : value;
}

/**
 * @param {string} title
 * @param {string} unit
 */
export function titled(title, unit) {
  return unit ? `${title} (${unit})` : title;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun, plural = `${noun}s`) {
  return `${amount(count)} ${count === 1 ? noun : plural}`;
}

/**
 * The greatest of 1, 2, 5, 10, 20 and so on that is at most `value`.
 * @param {number} value
 */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((digit) => digit * power <= value) ?? 1);
}

/**
 * A name, isolated so that right-to-left text does not reorder its neighbours.
 * @param {Model} model
 * @param {number} node
 */
export function nodeName(model, node) {
  return html("bdi", {}, model.names[node]);
}

/**
 * @param {Model} model
 * @param {number} line
 */
export function lineName(model, line) {
  return [nodeName(model, model.source[line]), " – ", nodeName(model, model.target[line])];
}

/**
 * What people call a line: a link's number, an edge's id, or else its ends.
 * @param {Model} model
 * @param {number} line
 */
export function lineLabel(model, line) {
  if (model.turn[line] > 0) return [`Link ${amount(model.turn[line])}`];
  return model.edgeIds[line] ? [html("bdi", {}, model.edgeIds[line])] : lineName(model, line);
}
