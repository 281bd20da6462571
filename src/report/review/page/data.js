// The review as the command wrote it.

import { unfold } from "./game.js";

/** @import { Hand } from "./game.js" */

/**
 * @typedef {{ player: string, agrees: number, ties: number, differs: number }} Tally
 * @typedef {{ hand: number, move: number, cost: ?number }} Mistake
 * @typedef {{ names: string[], seat: number, players: Tally[], mistakes: Mistake[], costs_are_points: boolean,
 *   luck: ?{ placement: number, score: number }, hands: Hand[] }} Review
 */

/** @type {Review} */
export const review = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const moments = review.hands.flatMap((hand, index) => unfold(review, hand, index + 1));

/**
 * Where a hand starts in `moments`.
 * @type {(hand: Hand) => number}
 */
export const firstOf = (hand) => moments.findIndex((moment) => moment.hand === hand);
