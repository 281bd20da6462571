// What the page asks of the server, and what it is told.

/** @import { Choice, Hand, Move } from "../../report/review/page/game.js" */

/**
 * @typedef {Move & { action: string }} Offer
 * @typedef {{ step: number, game: number, number: number, names: string[], seat: number, hand: Hand, options: Offer[],
 *   waits: ?{ tiles: string[], furiten: boolean }, hints: boolean }} State
 * @typedef {{ step: number, player: string, choice: Choice }} Hint
 */

/** The server's answers to a move that is stale, as from a second tab, and to one that is not open. */
const REFUSALS = [409, 422];

/** @type {(response: Response) => Promise<any>} */
const contentOf = async (response) => {
  if (!response.ok) throw new Error(await response.text());
  return response.json();
};

/** @type {() => Promise<State>} */
export const fetchState = () => fetch("state").then(contentOf);

/** @type {() => Promise<Hint>} */
export const fetchHint = () => fetch("hint").then(contentOf);

/**
 * The state after the move, or as it stands if the move is refused.
 * @type {(step: number, action: string) => Promise<State>}
 */
export const sendMove = async (step, action) => {
  const response = await fetch("move", { method: "POST", body: JSON.stringify({ step, action }) });
  return REFUSALS.includes(response.status) ? fetchState() : contentOf(response);
};
