// Draws the table. Each side is drawn as if it were the near one, and then turned about the centre.

import { HEIGHT, WIDTH, colourOf, grouped, layOut, meldRow, svg } from "./elements.js";
import { SEATS, WINDS, shares, windOf } from "./game.js";

/** @import { Choice, Moment } from "./game.js" */

/** Scales of a tile: in the near hand, in a river, and everywhere else. */
const LARGE = 38 / WIDTH;
const MEDIUM = 31 / WIDTH;
const SMALL = 28 / WIDTH;
/** Distances from the centre: of the rivers' inner edge, and of the line that hands stand on. */
const RIVER = 96;
const EDGE = 312;
/** The height of a full bar. */
const BAR = 32;
const SHOUTS = ["riichi", "chi", "pon", "kan", "ron", "tsumo"];

/** @type {(kind: string, x: number, y: number, scale: number, children: SVGElement[]) => SVGElement} */
const placed = (kind, x, y, scale, children) =>
  svg("g", { class: kind, transform: `translate(${x} ${y}) scale(${scale})` }, ...children);

/** @type {(kind: string, x: number, y: number, text: string) => SVGElement} */
const label = (kind, x, y, text) => svg("text", { class: kind, x, y }, text);

/** @type {(wind: string, x: number, y: number, size: number) => SVGElement} */
const windGlyph = (wind, x, y, size) =>
  placed("wind", x - size / 2, y - size / 2, size / 100, [svg("use", { href: `#${wind.toLowerCase()}` })]);

/** @type {(x: number, y: number, length: number, kind: string) => SVGElement} */
const stick = (x, y, length, kind) =>
  svg(
    "g",
    { class: `stick ${kind}` },
    svg("rect", { x: x - length / 2, y: y - 3, width: length, height: 6, rx: 3 }),
    ...(kind === "honba" ? [-4, 0, 4] : [0]).map((off) => svg("circle", { cx: x + off, cy: y, r: kind === "honba" ? 1.2 : 2 })),
  );

/**
 * Rows of six; the third takes all the rest.
 * @type {(moment: Moment, seat: number) => SVGElement}
 */
const drawRiver = ({ sides, centre }, seat) => {
  const { river } = sides[seat];
  const pieces = river.map((piece, at) => (centre.newest === seat && at === river.length - 1 ? `${piece} newest` : piece));
  const rows = [pieces.slice(0, 6), pieces.slice(6, 12), pieces.slice(12)];
  const drawRow = (/** @type {string[]} */ row, /** @type {number} */ at) =>
    placed("row", 0, (at + 1) * HEIGHT, 1, layOut(row, centre.dora).tiles);
  return placed("river", -3 * WIDTH * MEDIUM, RIVER, MEDIUM, rows.map(drawRow));
};

/**
 * Each player's value for discarding a tile, as bars standing on it.
 * @type {(choice: Choice, tile: string, x: number) => SVGElement[]}
 */
const drawBars = ({ options, judgements }, tile, x) => {
  const width = Math.min(22, (WIDTH - 10) / judgements.length);
  return judgements.flatMap(({ values, pick }, player) => {
    const discardsIt = (/** @type {number} */ at) => options[at].tiles.join() === tile;
    const own = shares(values).filter((share, at) => share !== null && discardsIt(at));
    if (own.length === 0 && !discardsIt(pick)) return [];
    const height = 3 + (BAR / LARGE) * (own.length > 0 ? Math.max(...own.map(Number)) : 1);
    const left = x + WIDTH / 2 + (player - judgements.length / 2) * width;
    const kind = discardsIt(pick) ? "bar pick" : "bar";
    return [svg("rect", { class: kind, style: colourOf(player), x: left, y: -HEIGHT - 6 - height, width: width - 2, height })];
  });
};

/** @type {(moment: Moment, seat: number, reveal: boolean, meldsLeft: number) => SVGElement} */
const drawHand = (moment, seat, reveal, meldsLeft) => {
  const { hand, drawn, melds, open } = moment.sides[seat];
  const near = seat === moment.near;
  const held = drawn ? [...hand, "", drawn] : hand;
  const choice = near ? moment.choice : undefined;
  const played = choice?.options[choice.played ?? 0].tiles.join();
  const faceUp = near || reveal || open;
  const pieces = held.map((tile, at) => {
    if (tile === "") return tile;
    return !faceUp ? `${tile} down` : tile === played && at === held.lastIndexOf(tile) ? `${tile} played` : tile;
  });
  const bars = held.flatMap((tile, at) => {
    const x = at > hand.length ? (hand.length + 1 / 5) * WIDTH : at * WIDTH;
    return choice && tile !== "" && at === held.lastIndexOf(tile) ? drawBars(choice, tile, x) : [];
  });
  const [usualLeft, scale] = near ? [-252, LARGE] : [-200, SMALL];
  // Only a row of kans pushes the hand aside.
  const left = Math.min(usualLeft, meldsLeft - (14.2 - 3 * melds.length) * WIDTH * scale);
  return placed("hand", left, EDGE, scale, [...layOut(pieces, moment.centre.dora).tiles, ...bars]);
};

/** @type {(moment: Moment, seat: number, reveal: boolean) => SVGElement} */
const drawSide = (moment, seat, reveal) => {
  const { melds, riichi, score } = moment.sides[seat];
  const turns = (seat + 4 - moment.near) % 4;
  const laid = layOut(meldRow(melds), moment.centre.dora);
  const meldsLeft = EDGE - laid.width * SMALL;
  // Writing on the far side is turned back, to be read.
  const readable = (/** @type {number} */ y, /** @type {SVGElement[]} */ ...children) =>
    svg("g", { transform: `translate(0 ${y}) rotate(${turns === 2 ? 180 : 0})` }, ...children);
  const wind = windOf(moment.hand, seat);
  const name = [...moment.names[seat]];
  const acts = moment.seat === seat;
  const shout = svg(
    "g",
    { class: "shout" },
    svg("rect", { x: -38, y: -13, width: 76, height: 26, rx: 13 }),
    label("", 0, 0, moment.verb),
  );
  return svg(
    "g",
    { class: `side${turns === 0 ? " near" : ""}${acts ? " acts" : ""}${wind === 0 ? " dealer" : ""}`, "data-seat": seat, transform: `rotate(${-90 * turns})` },
    svg("rect", { class: "turn", x: -56, y: 89, width: 112, height: 3 }),
    readable(67, windGlyph(WINDS[wind], -38, 0, 20), label("score", 12, 0, grouped(score))),
    ...(riichi ? [stick(0, 83, 76, "riichi")] : []),
    drawRiver(moment, seat),
    readable(turns === 0 ? EDGE + 16 : 260, label("name", 0, 0, name.length > 24 ? `${name.slice(0, 23).join("")}…` : name.join(""))),
    drawHand(moment, seat, reveal, meldsLeft),
    placed("melds", meldsLeft, EDGE, SMALL, laid.tiles),
    ...(acts && SHOUTS.includes(moment.verb) ? [readable(turns === 0 && moment.choice ? 206 : 234, shout)] : []),
  );
};

/** @type {(moment: Moment) => SVGElement[]} */
const drawCentre = ({ hand, centre }) => {
  const indicators = [0, 1, 2, 3, 4].map((at) => centre.indicators[at] ?? "1z down");
  return [
    svg("rect", { class: "plate", x: -92, y: -92, width: 184, height: 184, rx: 10 }),
    windGlyph(WINDS[Number(hand.round[0]) - 1], -12, -24, 30),
    label("deal", 19, -23, String(hand.dealer + 1)),
    label("wall", 0, 8, `${centre.wall} left`),
    stick(-30, 30, 18, "riichi"),
    label("sticks", -12, 30, String(centre.sticks)),
    stick(13, 30, 18, "honba"),
    label("honba", 31, 30, String(hand.honba)),
    label("caption", -185, -160, "Dora indicators"),
    placed("indicators", -255, -111, SMALL, layOut(indicators).tiles),
  ];
};

/** @type {(moment: Moment, reveal: boolean) => SVGElement[]} */
export const drawTable = (moment, reveal) => [...drawCentre(moment), ...SEATS.map((seat) => drawSide(moment, seat, reveal))];
