"""The policy, which Rust plays with, and the critic, which only training needs."""

import zlib

import safetensors.torch
import torch
from torch import Tensor, nn

#: The format of the weights, which Rust checks.
FORMAT = "1"
# An input that hardly varies is not blown up by more than one over this.
LEAST_SPREAD = 0.25


class Standardised(nn.Linear):
    """A linear layer whose inputs count as centred and scaled. That is done to the weights, which is cheaper."""

    centre: Tensor
    spread: Tensor

    def __init__(self, inputs: int, units: int) -> None:
        super().__init__(inputs, units)
        self.register_buffer("centre", torch.zeros(inputs))
        self.register_buffer("spread", torch.ones(inputs))

    def measure(self, rows: Tensor) -> None:
        self.centre, self.spread = rows.mean(0), rows.std(0).clamp(min=LEAST_SPREAD)

    def plain(self) -> tuple[Tensor, Tensor]:
        weight = self.weight / self.spread
        return weight, self.bias - weight @ self.centre

    def forward(self, input: Tensor) -> Tensor:
        return nn.functional.linear(input, *self.plain())


class Policy(nn.Module):
    """Gives each action a value, in hundreds of points. The position scales and shifts its first layer."""

    def __init__(self, position_features: int, action_features: int, width: int = 128) -> None:
        super().__init__()
        self.context = Standardised(position_features, 64)
        self.scale, self.shift = nn.Linear(64, width), nn.Linear(64, width)
        self.first, self.second = Standardised(action_features, width), nn.Linear(width, 64)
        self.value = nn.Linear(64, 1, bias=False)
        nn.init.zeros_(self.scale.weight)
        nn.init.ones_(self.scale.bias)

    def forward(self, positions: Tensor, actions: Tensor, owners: Tensor) -> Tensor:
        """`owners` gives the row of `positions` for each row of `actions`."""
        context = self.context(positions).relu_()
        scale, shift = (layer(context).index_select(0, owners) for layer in (self.scale, self.shift))
        units = torch.addcmul(shift, self.first(actions), scale).relu_()
        values: Tensor = self.value(self.second(units).relu_())
        return values.squeeze(1)

    @torch.no_grad()
    def to_bytes(self) -> bytes:
        """The file that `neural:weights=FILE` reads."""
        tensors = dict(self.named_parameters())
        for name, layer in (("context", self.context), ("first", self.first)):
            tensors[f"{name}.weight"], tensors[f"{name}.bias"] = layer.plain()  # type: ignore[assignment]
        stored = {name: tensor.cpu().contiguous() for name, tensor in tensors.items()}
        bare = safetensors.torch.save(stored)
        checksum = zlib.crc32(bare[8 + int.from_bytes(bare[:8], "little") :])
        return safetensors.torch.save(stored, {"haipai-neural": FORMAT, "crc32": str(checksum)})

    @classmethod
    def from_bytes(cls, file: bytes) -> "Policy":
        tensors = safetensors.torch.load(file)
        (width, action_features), position_features = (
            tensors["first.weight"].shape,
            tensors["context.weight"].shape[1],
        )
        policy = cls(position_features, action_features, width)
        policy.load_state_dict({**policy.state_dict(), **tensors})
        return policy


class Critic(nn.Module):
    """Sees all four hands after an action. It gives what each seat can expect, in thousands of points, and how
    much each sort of lucky draw would change that."""

    #: What four seats' draws of ukeire and of dora do to each seat, and how readily a deadly draw is discarded.
    EFFECTS = 8 * 4 + 1

    def __init__(self, table_features: int, hand_features: int) -> None:
        super().__init__()
        self.table, self.hand = Standardised(table_features, 128), Standardised(hand_features, 128)
        self.second = nn.Linear(128, 64)
        self.values, self.effects = nn.Linear(64, 4), nn.Linear(64, self.EFFECTS)
        for weights in (*self.values.parameters(), *self.effects.parameters()):
            nn.init.zeros_(weights)

    def forward(self, tables: Tensor, hands: Tensor, owners: Tensor | None = None) -> Tensor:
        """The last hidden layer, for each row of `hands`."""
        shared = self.table(tables)
        units = self.hand(hands).add_(shared if owners is None else shared.index_select(0, owners))
        hidden: Tensor = self.second(units.relu_()).relu_()
        return hidden
