"""A player of a few rules: it discards for ukeire, and folds against a riichi unless it is tenpai."""

import argparse

import haipai


class Careful(haipai.Player):
    def act(self, decision: haipai.Decision) -> haipai.Action:
        if action := decision.obvious():
            return action
        view = decision.view
        hand, unseen = view.hand(), view.unseen()
        threats = [seat for seat in view.opponents() if view.in_riichi(seat)]
        folding = haipai.shanten(hand) > 0
        safe = [{tile.kind() for tile in view.safe_against(seat)} for seat in threats if folding]

        def worth(tile: haipai.Tile) -> float:
            rest = hand - tile
            ukeire = sum(int(unseen[useful.kind()]) for useful in haipai.ukeire(rest))
            safety = sum(tile.kind() in kinds for kinds in safe)
            return 10_000 * safety - 1000 * haipai.shanten(rest) + ukeire

        return decision.riichi_or_discard(decision.best_discard(worth))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--games", type=int, default=1000)
    print(haipai.match([Careful(), "ukeire", "ukeire", "ukeire"], games=parser.parse_args().games))
