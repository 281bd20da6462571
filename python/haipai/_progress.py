"""A progress line for a terminal or a notebook, and the warnings of a run."""

import sys
import time
import warnings

# A run that ends sooner than this shows no progress.
QUIET_SECONDS = 0.5
BAR_WIDTH = 30


class RunWarning(UserWarning):
    """Something that a reader of the results must know, such as an outside bot's fault."""


class Progress:
    def __init__(self, shown: bool | None) -> None:
        self._shown = (sys.stderr.isatty() or "ipykernel" in sys.modules) if shown is None else shown
        self._drawn_at, self._width = time.monotonic(), 0
        # The part, the time at which it started, and how much of it was done by then.
        self._start: tuple[str, float, int] | None = None

    def update(self, part: str, done: int, total: int, messages: list[tuple[bool, str]]) -> None:
        for is_warning, message in messages:
            self.clear()
            if is_warning:
                warnings.warn(message, RunWarning, stacklevel=4)
            else:
                print(f"note: {message}", file=sys.stderr)
        now = time.monotonic()
        if total == 0:
            return
        if self._start is None or self._start[0] != part:
            self._start = (part, now, done)
        if self._shown and now - self._drawn_at >= QUIET_SECONDS:
            _, started, before = self._start
            left = (
                f", {(now - started) * (total - done) / (done - before):.0f} s left" if done > before else ""
            )
            line = f"{part} [{'=' * (BAR_WIDTH * done // total):{BAR_WIDTH}}] {done}/{total}{left}"
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._drawn_at, self._width = now, len(line)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0
