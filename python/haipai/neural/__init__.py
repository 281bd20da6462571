"""Trains the weights of the player `neural`: `python -m haipai.neural FOLDER`. It needs `haipai[torch]`."""
