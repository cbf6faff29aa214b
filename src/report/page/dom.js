// Elements are only ever made here, from text nodes, so that no name can become markup.

/** @typedef {Node | string} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @param {Child[]} content
 * @param {() => void} onClick
 * @param {Attributes} attributes
 */
export function button(content, onClick, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, ...content);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * Adds a checkbox to a fieldset.
 * @param {string} id
 * @param {string} label
 * @param {Attributes} attributes
 * @param {(on: boolean) => void} onChange
 */
export function addToggle(id, label, attributes, onChange) {
  const input = html("input", { type: "checkbox", autocomplete: "off", ...attributes });
  input.addEventListener("change", () => onChange(input.checked));
  byId(id).append(html("label", {}, input, html("span", {}, label)));
  byId(id).hidden = false;
}

/**
 * Fills a fieldset with radio buttons.
 * @template {string} Value
 * @param {string} id
 * @param {[Value, string][]} options Values and their labels.
 * @param {Value} initial
 * @param {(value: Value) => void} onChange
 * @returns {(value: Value) => void} Moves the switch without calling `onChange`.
 */
export function makeSwitch(id, options, initial, onChange) {
  const inputs = options.map(([value, label]) => {
    const input = html("input", { type: "radio", name: id, value, autocomplete: "off" });
    input.addEventListener("change", () => onChange(value));
    byId(id).append(html("label", {}, input, html("span", {}, label)));
    return input;
  });
  const move = (/** @type {Value} */ value) => {
    for (const input of inputs) input.checked = input.value === value;
  };
  move(initial);
  byId(id).hidden = false;
  return move;
}
