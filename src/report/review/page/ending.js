// The result of a hand, and of the game.

import { grouped, html, inlineTiles, meldRow, signed } from "./elements.js";
import { SEATS, WINDS, windOf } from "./game.js";

/** @import { Moment, Win } from "./game.js" */

/**
 * Each seat's score, with a note and what the hand changed.
 * @type {(moment: Moment, seats: number[], note: (seat: number) => string, deltas?: number[]) => HTMLElement}
 */
const scoreTable = ({ sides, hand, names }, seats, note, deltas = []) => {
  const rows = seats.map((seat) => {
    const delta = deltas[seat] ?? 0;
    return html(
      "tr",
      { "data-seat": seat },
      html("td", { class: "muted wind" }, WINDS[windOf(hand, seat)]),
      html("th", { scope: "row" }, names[seat]),
      html("td", { class: "muted" }, note(seat)),
      html("td", { class: delta > 0 ? "gain" : "loss" }, delta === 0 ? "" : signed(delta)),
      html("td", {}, grouped(sides[seat].score)),
    );
  });
  return html("table", { class: "scores" }, ...rows);
};

/** @type {(moment: Moment, win: Win) => HTMLElement[]} */
const describeWin = (moment, win) => {
  const { dora, indicators } = moment.centre;
  const yaku = win.yaku.map(([name, han]) => html("li", {}, html("span", {}, name), html("span", {}, `${han} han`)));
  const fu = win.fu.map(({ reason, tiles, fu }) =>
    html("li", {}, html("span", { class: "line" }, reason, ...(tiles.length > 0 ? [inlineTiles(tiles)] : [])), html("span", {}, `${fu} fu`)),
  );
  const ura = win.ura.length > 0 ? ["Ura", inlineTiles(win.ura)] : [];
  const note = (/** @type {number} */ seat) => (seat === moment.seat ? moment.verb : seat === win.from ? "dealt in" : "");
  return [
    html("p", { class: "winning" }, inlineTiles([...win.hand, "", `${moment.tile} newest`, "", ...meldRow(win.melds)], dora)),
    html("p", { class: "line muted" }, "Dora indicators", inlineTiles(indicators), ...ura),
    html("div", { class: "reckoning" }, html("ul", { class: "yaku" }, ...yaku), html("ul", { class: "fu" }, ...fu)),
    html("p", { class: "total" }, `${win.size}: ${grouped(win.points)} points`),
    html("p", { class: "steps muted" }, win.steps.join(" ")),
    scoreTable(moment, SEATS, note, win.deltas),
  ];
};

/** @type {(moment: Moment) => HTMLElement[]} */
export const describeEnding = (moment) => {
  const { ending } = moment;
  switch (ending?.kind) {
    case "win":
      return describeWin(moment, ending);
    case "drawn":
      return [scoreTable(moment, SEATS, (seat) => (ending.tenpai[seat] ? "tenpai" : ""), ending.deltas)];
    case "game": {
      const ranked = SEATS.map((place) => ending.places.indexOf(place));
      const note = (/** @type {number} */ seat) => `${["1st", "2nd", "3rd", "4th"][ending.places[seat]]}, ${signed(ending.results[seat])} with uma`;
      return [scoreTable(moment, ranked, note)];
    }
    default:
      return [];
  }
};
