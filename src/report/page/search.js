/** @import { Choice, Model } from "./model.js" */
import { byId, html } from "./dom.js";
import { amount, lineName, nodeName } from "./words.js";

const mostMatches = 8;

/**
 * Text as it is compared: without case or accents.
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * The places of the names that are the query, then those that start with it, then those that hold it.
 * @param {string[]} names
 * @param {string[]} keys The names, folded.
 * @param {string} query
 */
function matchingNames(names, keys, query) {
  const wanted = folded(query.trim());
  /** @type {number[][]} */
  const ranks = [[], [], [], []];
  for (const [place, key] of wanted ? keys.entries() : []) {
    const at = key.indexOf(wanted);
    if (at >= 0)
      ranks[names[place] === query ? 0 : key === wanted ? 1 : at === 0 ? 2 : 3].push(place);
  }
  return ranks.flat();
}

/**
 * Makes the search box find nodes by name, and edges by id.
 * @param {Model} model
 * @param {(choice: Choice) => void} onChoose
 */
export function makeSearch(model, onChoose) {
  const input = /** @type {HTMLInputElement} */ (byId("search"));
  const [popup, list, count] = ["found", "matches", "match-count"].map(byId);
  const nodeCount = model.names.length;
  const sought = model.edgeIds.length > 0 ? "node or edge" : "node";
  input.placeholder = input.ariaLabel = `Find a ${sought}`;
  /** @type {{names: string[], keys: string[]} | undefined} The nodes', and then the edges'. */
  let index;
  /** @type {number[]} */
  let offered = [];
  let active = 0;

  const setOpen = (/** @type {boolean} */ open) => {
    popup.hidden = !open;
    input.ariaExpanded = `${open}`;
  };
  const activate = (/** @type {number} */ wanted) => {
    active = wanted;
    for (const [at, option] of [...list.children].entries())
      option.ariaSelected = `${at === wanted}`;
    input.setAttribute("aria-activedescendant", list.children[wanted]?.id ?? "");
  };
  const accept = (/** @type {number} */ place) => {
    setOpen(false);
    onChoose(
      place < nodeCount ? { kind: "node", id: place } : { kind: "line", id: place - nodeCount },
    );
  };
  const offer = () => {
    if (!index) {
      const names = model.names.concat(model.edgeIds);
      index = { names, keys: names.map(folded) };
    }
    const found = matchingNames(index.names, index.keys, input.value);
    offered = found.slice(0, mostMatches);
    const options = offered.map((place) => {
      const edge = place - nodeCount;
      const name =
        edge < 0
          ? [nodeName(model, place)]
          : ["Edge ", html("bdi", {}, model.edgeIds[edge]), ": ", ...lineName(model, edge)];
      const option = html("div", { role: "option", id: `match-${place}` }, ...name);
      option.addEventListener("click", () => accept(place));
      return option;
    });
    list.replaceChildren(...options);
    const rest = found.length - offered.length;
    count.textContent =
      found.length === 0 ? `No ${sought} has this name` : rest ? `${amount(rest)} more` : "";
    activate(0);
    setOpen(input.value.trim() !== "");
  };

  input.addEventListener("input", offer);
  input.addEventListener("blur", () => setOpen(false));
  // The box keeps the focus, so that the list is still there when the click lands.
  popup.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (offered.length === 0) return;
    if (event.key === "Enter") accept(offered[active]);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    setOpen(true);
    activate((active + offered.length + (event.key === "ArrowDown" ? 1 : -1)) % offered.length);
  });
}
