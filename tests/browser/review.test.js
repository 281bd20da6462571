import assert from "node:assert/strict";
import { test } from "node:test";

import { follow, unordered } from "./follow.js";
import { haipai, misplacedTiles, open, tables } from "./viewer.js";

/** @import { Page } from "playwright-core" */

/** Its script is in `tests/inspect/games.rs`. */
const HAND = "tests/data/scripted-hand.mjson";
/** A game between four `random:among=all`, with each kind of call and kan. */
const GAME = "tests/data/random-game.json";

/** @type {(page: Page, key: string, times?: number) => Promise<import("./viewer.js").Table>} */
const press = async (page, key, times = 1) => {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
  return (await tables(page))[0];
};

/** @type {(page: Page, selector: string) => Promise<string[]>} */
const texts = (page, selector) => page.locator(selector).allTextContents();

test("a hand with calls, kans, a riichi and a win shows its tiles and scores", async (t) => {
  const page = await open(t, HAND);
  let table = await press(page, "ArrowRight");
  assert.deepEqual(table.sides[0], { hand: "2m 4m 6m 2p 3p 4p 6s 7s 9s 9s 1z 5z 5z 2z", river: "", melds: "", score: 25000 });
  assert.deepEqual([table.indicators, table.wall], ["3p ? ? ? ?", "69 left"]);
  assert.deepEqual(await texts(page, '[data-seat="0"] .dora'), ["4p"]);

  table = await press(page, "ArrowRight", 8);
  assert.deepEqual(table.sides[1], { hand: "2m 3m 4m 7m 8m 5p 6p 7p 8p 8p", river: "[3z]", melds: "? 1s 1s ?", score: 24000 });
  assert.deepEqual([table.sides[0].melds, table.indicators], ["5z [5z] 5z", "3p 2z ? ? ?"]);
  assert.deepEqual([await texts(page, ".shout"), await texts(page, ".sticks")], [["pon"], ["1"]]);
  assert.deepEqual(await texts(page, '[data-seat="2"] .called'), ["white dragon"]);

  table = await press(page, "End");
  const melds = "[0m] 4m 6m 5z [5z] 5z [5z]";
  assert.deepEqual(table.sides[0], { hand: "2p 3p 4p 6s 7s 9s 9s", river: "2z 1z 2m 7z", melds, score: 33700 });
  assert.deepEqual([table.sides[1].river, table.sides[1].score, table.indicators], ["[3z] 9p 1p 8s", 16300, "3p 2z 3z ? ?"]);
  assert.deepEqual(await texts(page, ".yaku span:first-child"), ["haku", "dora", "red-five"]);
  assert.deepEqual(await texts(page, ".total"), ["3 han 40 fu: 7,700 points"]);
  assert.deepEqual(await texts(page, ".fu li > :last-child"), ["20 fu", "16 fu", "4 fu"]);
  assert.match((await texts(page, ".steps"))[0], /1,280 base points.*6 × base, rounded up to 7,700.*sticks on the table add 1,000/);
  assert.deepEqual(await texts(page, '.scores [data-seat="1"] td'), ["South", "dealt in", "−7,700", "16,300"]);
  assert.equal(await misplacedTiles(page), 0);
  assert.ok(await page.isDisabled("#forward"));
});

test("names stay text", async (t) => {
  const page = await open(t, `${HAND} --player ukeire`);
  await press(page, "End");
  assert.deepEqual(await texts(page, ".scores th"), ["<script>", "</script><img src=x onerror=alert(1)>", "{tiles} & <!--", "北家"]);
  assert.deepEqual(await texts(page, '[data-seat="0"] .name'), ["<script>"]);
  assert.deepEqual([await page.locator("script").count(), await page.locator("img").count()], [2, 0]);
  assert.equal(await page.title(), "<script>: haipai review");
});

test("disagreements are jumped to, with each player's values as bars", async (t) => {
  const page = await open(t, `${HAND} --player tsumogiri --player ukeire`);
  await page.click("#next-dispute");
  assert.deepEqual(await texts(page, "#place"), ["Hand 1, choice of move 9"]);
  assert.deepEqual(await texts(page, ".picks small"), ["pon", "differs", "differs"]);
  await press(page, "n");
  assert.deepEqual(await texts(page, ".picks small"), ["discard", "differs", "agrees"]);

  const { values } = JSON.parse(haipai(..."analyze --hand 1 --move 10 --player ukeire --json --log".split(" "), HAND)).players[0];
  const shown = (await texts(page, ".options .value:last-child")).map((text) => Number(text.replace(",", "")));
  assert.deepEqual([...shown].sort(), Object.values(values).sort());
  const height = (/** @type {Element} */ bar) => bar.getBoundingClientRect().height;
  const [worst, best] = await Promise.all([1, 9].map((at) => page.locator('#table .bar[style*="player-1"]').nth(at).evaluate(height)));
  assert.ok(best > 2 * worst, `${best} for East, ${worst} for 4m`);

  await page.uncheck("#players label:first-child input");
  await press(page, "n");
  assert.deepEqual(await texts(page, "#place"), ["Hand 1, choice of move 17"]);
  await press(page, "p");
  assert.deepEqual(await texts(page, "#place"), ["Hand 1, choice of move 9"]);
});

test("it opens with the costliest mistakes, and each leads to its choice", async (t) => {
  const page = await open(t, `${GAME} --seat 1`);
  const costs = (await texts(page, ".mistakes .cost")).filter((text) => text !== "a win");
  const sizes = costs.map((text) => Number(text.replace(/[−,]/g, "")));
  assert.ok(sizes.length > 8);
  assert.deepEqual(sizes, [...sizes].sort((a, b) => b - a));
  await page.locator(".mistakes a", { hasText: costs[0] }).first().click();
  await page.getByText(`differs: ${costs[0]}`).waitFor();
  await page.keyboard.press("s");
  assert.deepEqual((await texts(page, "h1"))[0], "The costliest mistakes");
});

test("hidden hands stay hidden until they win", async (t) => {
  const page = await open(t, `${HAND} --seat 1 --player ukeire`);
  await press(page, "h");
  assert.equal((await press(page, "ArrowRight")).sides[0].hand, Array(14).fill("?").join(" "));
  assert.equal(await page.locator("#panel [data-tile]").count(), 0);
  assert.deepEqual((await press(page, "End")).sides.map(({ hand }) => hand.includes("?")), [false, false, true, true]);
});

test("every frame of a whole game is the table of its log", async (t) => {
  const page = await open(t, `${GAME} --seat 2 --player ukeire`);
  const expected = follow(haipai("convert", GAME, "--to", "mjai"));
  const drawn = await tables(page, expected.length - 1);
  drawn.forEach((table, at) => assert.deepEqual(unordered(table), expected[at], `frame ${at}`));
  assert.deepEqual(await texts(page, "h1"), ["The game is over"]);
});

test("hands are reached by key, list and address", async (t) => {
  const page = await open(t, `${GAME} --player ukeire`);
  await press(page, "]", 2);
  await press(page, "[");
  assert.deepEqual(await texts(page, "#place"), ["Hand 2, move 0"]);
  await page.selectOption("#hand", { index: 3 });
  await page.waitForURL(/#4\.0$/);
  await page.evaluate(() => (location.hash = "#3.0"));
  await page.getByText("Hand 3, move 0").waitFor();
});

test("it fits a phone's width", async (t) => {
  const page = await open(t, `${GAME} --player ukeire --player nakano-d --player pi-draw:playouts=10`, { width: 360, height: 640 });
  for (const key of ["n", "End", "]", "End", "]", "n", "End", "]", "End"]) {
    await press(page, key);
    assert.equal(await misplacedTiles(page), 0);
    const tooWide = (/** @type {Element[]} */ all) => all.filter((own) => own.scrollWidth > own.clientWidth).length;
    assert.equal(await page.locator("html, .scroll").evaluateAll(tooWide), 0);
  }
  const buttons = await page.locator("#forward").boundingBox();
  assert.ok(buttons && buttons.y + buttons.height <= 640, "the buttons are on the first screen, under the table");
});
