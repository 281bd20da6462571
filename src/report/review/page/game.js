// A game as the command describes it, and the table at each of its frames.

/**
 * A piece is a tile and the words for how it lies, such as `5m sideways`.
 * @typedef {{ hand: string[], drawn: ?string, river: string[], melds: string[][], riichi: boolean, score: number,
 *   open: boolean }} Side
 * @typedef {{ wall: number, sticks: number, indicators: string[], dora: string[], newest: ?number }} Centre
 *
 * @typedef {{ verb: string, tiles: string[] }} Move
 * @typedef {{ shanten: number, useful: string[], useful_count: number }} Shape
 * @typedef {Move & { shape: ?Shape, deal_in: ?number }} Alternative
 * @typedef {{ pick: number, verdict: ?("agrees" | "ties" | "differs"), cost: ?number, values: (?number)[] }} Judgement
 * @typedef {{ move: ?number, options: Alternative[], played: ?number, judgements: Judgement[] }} Choice
 *
 * @typedef {{ reason: string, tiles: string[], fu: number }} FuLine
 * @typedef {{ kind: "win", from: number, hand: string[], melds: string[][], ura: string[], yaku: [string, number][],
 *   fu: FuLine[], steps: string[], size: string, points: number, deltas: number[] }} Win
 * @typedef {{ kind: "drawn", reason: string, tenpai: boolean[], deltas: number[] }} Drawn
 * @typedef {{ kind: "game", scores: number[], places: number[], results: number[] }} GameEnd
 *
 * @typedef {{ move: number, verb: string, seat: ?number, tile: ?string, centre: Centre, sides: Side[],
 *   choice?: Choice, ending?: Win | Drawn | GameEnd }} Frame
 * @typedef {{ title: string, round: string, dealer: number, honba: number, frames: Frame[] }} Hand
 *
 * @typedef {Frame & { hand: Hand, number: number, names: string[], near: number }} Moment
 *   A whole frame, with its hand, that hand's number from 1, each seat's name, and the seat on the near side.
 */

export const SEATS = [0, 1, 2, 3];
export const WINDS = ["East", "South", "West", "North"];

/**
 * A hand's first frame is whole, and each later one holds what changed.
 * @type {(game: { names: string[], seat: number }, hand: Hand, number: number) => Moment[]}
 */
export const unfold = (game, hand, number) => {
  const names = game.names.map((name, seat) => name || `Seat ${seat}`);
  let { centre, sides } = hand.frames[0];
  return hand.frames.map((frame) => {
    centre = { ...centre, ...frame.centre };
    sides = sides.map((side, seat) => ({ ...side, ...frame.sides[seat] }));
    return { ...frame, centre, sides, hand, number, names, near: game.seat };
  });
};

/** @type {(hand: Hand, seat: number) => number} */
export const windOf = (hand, seat) => (seat + 4 - hand.dealer) % 4;

/**
 * Each value's share of a full bar. Bars start from zero, or from the lowest value if that is negative.
 * @param {(?number)[]} values
 * @returns {(?number)[]}
 */
export function shares(values) {
  const known = values.filter((value) => value !== null);
  const low = Math.min(0, ...known);
  const span = Math.max(...known) - low;
  return values.map((value) => (value === null ? null : span > 0 ? (value - low) / span : 0));
}
