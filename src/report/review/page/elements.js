// Builds elements, tiles among them. Text goes in as text nodes only, so that a name is never markup.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {Node | string} Child */

/** @type {<E extends Element>(element: E, attributes: Attributes, children: Child[]) => E} */
const filled = (element, attributes, children) => {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
};

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => HTMLElement} */
export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(id: string) => HTMLInputElement} */
export const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {(number: number) => string} */
export const grouped = (number) => number.toLocaleString("en-US");

/** @type {(number: number) => string} */
export const signed = (number) => `${number > 0 ? "+" : number < 0 ? "−" : "±"}${grouped(Math.abs(number))}`;

/** @type {(player: number) => string} */
export const colourOf = (player) => `--player: var(--player-${player % 6})`;

/** A tile's size in `tiles.svg`. */
export const WIDTH = 60;
export const HEIGHT = 80;

const HONOURS = ["East", "South", "West", "North", "white dragon", "green dragon", "red dragon"];

/** @type {(tile: string) => string} */
export const spoken = (tile) => {
  if (tile[1] === "z") return HONOURS[Number(tile[0]) - 1];
  return tile[0] === "0" ? `red 5${tile[1]}` : tile;
};

/** @type {(piece: string, transform: string, dora: string[]) => SVGElement} */
const drawPiece = (piece, transform, dora) => {
  const [tile, ...marks] = piece.split(" ");
  if (tile === "?" || marks.includes("down")) return svg("g", { class: "tile down", transform }, svg("use", { href: "#back" }));
  if (dora.includes(tile.replace("0", "5"))) marks.push("dora");
  return svg(
    "g",
    { class: ["tile", ...marks].join(" "), transform, "data-tile": tile },
    svg("title", {}, spoken(tile)),
    svg("use", { href: "#blank" }),
    svg("use", { href: `#t${tile}` }),
  );
};

/**
 * Lays pieces left to right on the line y = 0. An empty piece leaves a gap.
 * @param {string[]} pieces
 * @param {string[]} dora
 * @returns {{ tiles: SVGElement[], width: number }}
 */
export function layOut(pieces, dora = []) {
  const tiles = [];
  let [width, turnedAt] = [0, 0];
  for (const piece of pieces) {
    if (piece === "") {
      width += WIDTH / 5;
    } else if (piece.includes("added")) {
      tiles.push(drawPiece(piece, `translate(${turnedAt} ${-WIDTH}) rotate(-90)`, dora));
    } else if (piece.includes("sideways")) {
      tiles.push(drawPiece(piece, `translate(${width} 0) rotate(-90)`, dora));
      [width, turnedAt] = [width + HEIGHT, width];
    } else {
      tiles.push(drawPiece(piece, `translate(${width} ${-HEIGHT})`, dora));
      width += WIDTH;
    }
  }
  return { tiles, width };
}

/**
 * Melds as one row of pieces, the first laid on the right.
 * @type {(melds: string[][]) => string[]}
 */
export const meldRow = (melds) => [...melds].reverse().flatMap((meld) => ["", ...meld]);

/**
 * Pieces to stand in running text.
 * @param {string[]} pieces
 * @param {string[]} dora
 */
export function inlineTiles(pieces, dora = []) {
  const { tiles, width } = layOut(pieces, dora);
  const height = pieces.some((piece) => piece.includes("added")) ? 2 * WIDTH : HEIGHT;
  const viewBox = `0 ${-height} ${width} ${height}`;
  return svg("svg", { class: "tiles", viewBox, style: `--tiles: ${width / WIDTH}` }, ...tiles);
}
