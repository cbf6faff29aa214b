// The plan in hand as a file. The page holds the files that the program would write for the links
// of all its plans, and picks their rows.

/** @import { Plans } from "./plans.js" */
import { button, byId, html } from "./dom.js";

/** @param {string} packed Deflated, in base 64. */
function inflated(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).text();
}

/**
 * @param {string} text
 * @param {number[]} rows
 */
function csvRows(text, rows) {
  const [header, ...all] = text.match(/(?:"[^"]*"|[^"\n])*\n/g) ?? [];
  return header + rows.map((row) => all[row]).join("");
}

/**
 * @param {string} text
 * @param {number[]} rows
 */
function geojsonRows(text, rows) {
  const all = JSON.parse(text);
  return JSON.stringify({ ...all, features: rows.map((row) => all.features[row]) });
}

/**
 * @param {Plans} plans
 * @param {{csv: string, geojson: string}} files The second is empty with no coordinates.
 */
export function offerFiles(plans, files) {
  const formats = [
    { label: "CSV", type: "text/csv", packed: files.csv, pick: csvRows },
    { label: "GeoJSON", type: "application/geo+json", packed: files.geojson, pick: geojsonRows },
  ];
  for (const { label, type, packed, pick } of formats.filter((format) => format.packed)) {
    const save = async () => {
      const { at, point } = plans;
      const href = URL.createObjectURL(
        new Blob([pick(await inflated(packed), point.links)], { type }),
      );
      html("a", { href, download: `plan-${at + 1}.${label.toLowerCase()}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    };
    const title = `Save this plan as ${label}`;
    byId("take-away").append(
      button([`↓ ${label}`], save, { class: "pill", title, "aria-label": title }),
    );
  }
}
