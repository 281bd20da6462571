// What stands beside the table: the move in words, then a choice or a result.

import { describeChoice } from "./choice.js";
import { html, inlineTiles } from "./elements.js";
import { describeEnding } from "./ending.js";

/** @import { Moment } from "./game.js" */

/** @type {Record<string, string>} */
const PHRASES = {
  deal: "The deal",
  draw: "draws",
  discard: "discards",
  riichi: "declares riichi with",
  chi: "calls chi on",
  pon: "calls pon on",
  kan: "declares a kan of",
  ron: "wins by ron on",
  tsumo: "wins by tsumo on",
  end: "The game is over",
};

/** @type {(moment: Moment, reveal: boolean) => HTMLElement} */
export const describeMove = ({ verb, seat, tile, ending, centre, names, near }, reveal) => {
  const told = ending?.kind === "drawn" ? ending.reason : PHRASES[verb];
  const phrase = seat !== null && names[seat] === "You" ? told.replace(/s\b/, "") : told;
  const hidden = verb === "draw" && seat !== near && !reveal;
  const words = html("span", {}, ...(seat === null ? [] : [html("b", {}, names[seat]), " "]), phrase);
  return html("h1", { class: "line" }, words, ...(tile ? [inlineTiles([hidden ? `${tile} down` : tile], centre.dora)] : []));
};

/** @type {(moment: Moment, players: string[], reveal: boolean) => HTMLElement[]} */
export const describeMoment = (moment, players, reveal) => {
  const { choice, number } = moment;
  // The numbers are those that `haipai analyze --log` takes, where a choice has that of the move it leads to.
  const move = choice ? `choice of move ${choice.move}` : `move ${moment.move}`;
  return [
    html("header", {}, describeMove(moment, reveal), html("span", { id: "place", class: "muted" }, `Hand ${number}, ${move}`)),
    ...(choice ? describeChoice(choice, players, moment.centre.dora) : describeEnding(moment)),
  ];
};
