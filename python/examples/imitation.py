"""Learns to play as people do from half of some logs, is tested on the other half, and plays a match."""

import argparse
import itertools
import time

import haipai
import torch
from torch import Tensor, nn

LAYOUT = haipai.Layout(features=True)
HIGH = torch.from_numpy(LAYOUT.high)
# Each kind with two neighbours to either side. 34 stands for no tile.
NEAR = [[k + d if d == 0 or k < 27 and 0 <= k % 9 + d < 9 else 34 for d in range(-2, 3)] for k in range(34)]
DISCARDED_KIND = [*range(34), 4, 13, 22]


def layers(inputs: int, hidden: int, outputs: int) -> nn.Module:
    return nn.Sequential(nn.Linear(inputs, hidden), nn.ReLU(), nn.Linear(hidden, outputs))


def describe_kinds(obs: Tensor, mask: Tensor) -> Tensor:
    """For each kind: the tiles around it, the hand that its discard leaves, and its danger."""
    raw, scaled = LAYOUT.split(obs.float()), LAYOUT.split(obs / HIGH)
    rank = (raw["ukeire"] - 200 * raw["shanten"]).masked_fill(~mask, -2000)
    behind = (rank.amax(1, keepdim=True) - rank)[:, :34]
    shape = torch.stack([*(raw["hand"] > n for n in range(3)), scaled["unseen"], raw["dora"], behind < 99], 2)
    own = [behind == 0, behind.clamp(max=16) / 8, raw["drawn"], raw["offered"], raw["points"][:, 37:71] / 40]
    own += [raw["shanten"][:, :34] / 3, raw["ukeire"][:, :34] / 20, raw["leaves_furiten"][:, :34]]
    own += [torch.arange(34) == 27 + raw[wind] for wind in ("seat_wind", "round_wind")]
    threat, danger = raw["riichi"][:, 1:, None] > 0, scaled["danger"]
    planes = [torch.stack(own, 1), raw["discarded"], danger, danger * threat, raw["safe"], raw["suji"]]
    return torch.cat([nn.functional.pad(shape, (0, 0, 0, 1))[:, NEAR].flatten(2), torch.cat(planes, 1).mT], 2)


class Imitator(nn.Module, haipai.BatchPlayer):
    """Scores each discard from its kind's description, and each other action from the whole position."""

    features = True

    def __init__(self, width: int = 64) -> None:
        super().__init__()
        self.tiles, self.kinds = nn.Linear(56, width), nn.Parameter(torch.zeros(34, width))
        self.position, self.hand = layers(LAYOUT.size, 2 * width, width), nn.Linear(width, width)
        self.mix, self.discards = nn.Linear(width, width), layers(width, width, 2)
        self.others = layers(width, width, len(haipai.ACTIONS))

    def forward(self, obs: Tensor, mask: Tensor) -> Tensor:
        seen, tiles = LAYOUT.split(obs), (self.tiles(describe_kinds(obs, mask)) + self.kinds).relu()
        hand = torch.einsum("nk,nkw->nw", seen["hand"] / 14 + seen["offered"], tiles)
        whole = self.hand(hand) + self.position(obs / HIGH)
        discards = self.discards((self.mix(tiles) + whole[:, None]).relu())[:, DISCARDED_KIND].mT.flatten(1)
        logits: Tensor = self.others(whole) + nn.functional.pad(discards, (0, mask.shape[1] - 2 * 37))
        return logits.masked_fill(~mask, -1e9)

    @torch.no_grad()
    def act_batch(self, decisions: haipai.Decisions) -> haipai.Answers:
        return self.forward(torch.from_numpy(decisions.obs), torch.from_numpy(decisions.mask)).argmax(1)


def train(network: Imitator, logs: str, minutes: float) -> None:
    dataset = haipai.Dataset(logs, batch_size=256, share="even", features=True)
    optimiser, started = torch.optim.AdamW(network.parameters(), weight_decay=0.05), time.monotonic()
    for step, batch in enumerate(itertools.chain.from_iterable(itertools.repeat(dataset))):
        left = 1 - (time.monotonic() - started) / (60 * minutes)
        if left <= 0:
            return
        optimiser.param_groups[0]["lr"] = 3e-3 * left
        logits = network(torch.from_numpy(batch.obs), torch.from_numpy(batch.mask))
        loss = nn.functional.cross_entropy(logits, torch.from_numpy(batch.action))
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        optimiser.step()
        if step % 1000 == 0:
            print(f"step {step}: loss {loss.item():.2f}, {left * minutes:.1f} minutes left", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logs")
    parser.add_argument("--minutes", type=float, default=5)
    parser.add_argument("--games", type=int, default=400)
    parser.add_argument("--out", default="imitation.pt")
    args = parser.parse_args()
    torch.manual_seed(0)
    imitator = Imitator()
    train(imitator, args.logs, args.minutes)
    torch.save({"format": haipai.ENCODING_FORMAT, "weights": imitator.state_dict()}, args.out)
    agreement = haipai.agree(args.logs, imitator, share="odd")
    share = "{mean:.1%} ({low:.1%} to {high:.1%})".format(**agreement["top_estimates"][0])
    print(f"names the played tile in {share} of {agreement['positions']} positions")
    print(haipai.match([imitator, "ukeire", "ukeire", "ukeire"], games=args.games))
