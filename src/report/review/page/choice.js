// A choice of the reviewed seat: the move made, each player's pick, and the values as bars.

import { colourOf, html, inlineTiles } from "./elements.js";
import { shares } from "./game.js";

/** @import { Choice, Judgement, Move, Shape } from "./game.js" */

/** @type {(option: Move, dora: string[]) => HTMLElement} */
export const describeOption = ({ verb, tiles }, dora) =>
  html("span", { class: "option" }, ...(verb === "discard" ? [] : [verb]), ...(tiles.length > 0 ? [inlineTiles(tiles, dora)] : []));

/** @type {(cost: number) => string} */
export const describeCost = (cost) => `−${cost.toLocaleString("en-US", cost < 100 && cost % 1 !== 0 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 })}`;

/** @type {(shape: ?Shape) => HTMLElement} */
const shapeCell = (shape) => {
  if (shape === null) return html("td");
  const steps = shape.shanten === 0 ? "tenpai" : `${shape.shanten}-shanten`;
  const count = html("span", { class: "muted" }, `${shape.useful_count} tile${shape.useful_count === 1 ? "" : "s"}`);
  return html("td", { class: "shape", title: `Useful: ${shape.useful.join(" ")}` }, html("span", {}, steps), " ", count);
};

/** From this chance of a deal-in, a risk is marked. */
const HIGH_RISK = 0.05;

/** @type {(risk: ?number) => HTMLElement} */
const riskCell = (risk) =>
  html("td", { class: (risk ?? 0) >= HIGH_RISK ? "risk high" : "risk" }, risk === null ? "" : `${(100 * risk).toFixed(1)}%`);

/**
 * One cell for each option, with the decimals that the largest value leaves room for.
 * @type {(judgement: Judgement, player: number) => HTMLElement[]}
 */
const valueCells = ({ values, pick }, player) => {
  const largest = Math.max(0, ...values.map((value) => Math.abs(value ?? 0)));
  const decimals = values.every((value) => Number.isInteger(value ?? 0)) || largest >= 1000 ? 0 : largest >= 10 ? 1 : 3;
  const format = new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return shares(values).map((share, at) => {
    const value = values[at];
    const text = value !== null ? format.format(value) : at === pick ? "its pick" : "";
    const style = `${colourOf(player)}; --share: ${share ?? Number(at === pick)}`;
    return html("td", { class: at === pick ? "value pick" : "value", style }, html("div", {}, text));
  });
};

/** @type {(choice: Choice, players: string[], dora: string[]) => HTMLElement[]} */
export const describeChoice = ({ options, played, judgements }, players, dora) => {
  const card = (/** @type {string} */ title, /** @type {number} */ option, /** @type {string} */ note) => [
    html("b", {}, title),
    describeOption(options[option], dora),
    html("small", {}, note),
  ];
  const picks = judgements.map(({ pick, verdict, cost }, player) => {
    const note = verdict === "differs" && cost !== null ? `differs: ${describeCost(cost)}` : (verdict ?? "");
    return html("li", { class: verdict ?? "", style: colourOf(player) }, ...card(players[player], pick, note));
  });
  const columns = judgements.map(valueCells);
  const rows = options.map((option, at) =>
    html(
      "tr",
      at === played ? { class: "played" } : {},
      html("th", { scope: "row" }, describeOption(option, dora)),
      shapeCell(option.shape),
      riskCell(option.deal_in),
      ...columns.map((cells) => cells[at]),
    ),
  );
  const names = players.map((player) => html("th", { class: "player", title: player }, player));
  const head = html("tr", {}, html("th", {}, "Move"), html("th", {}, "Leaves"), html("th", { title: "The chance that it deals in" }, "Risk"), ...names);
  return [
    ...(played === null ? [] : [html("ul", { class: "picks" }, html("li", { class: "played" }, ...card("Played", played, options[played].verb)), ...picks)]),
    html("div", { class: "scroll" }, html("table", { class: "options" }, html("thead", {}, head), html("tbody", {}, ...rows))),
  ];
};
