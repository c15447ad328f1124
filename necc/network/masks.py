"""Sets of channels as the bits of an integer: bit i stands for `network.channels[i]`."""

from collections.abc import Iterable


def mask_of(indices: Iterable[int]) -> int:
    """The bit mask in which these indices are set."""
    mask = 0
    for index in indices:
        mask |= 1 << index
    return mask


def masks_by_node(ends: Iterable[int], nodes: int) -> list[int]:
    """For each node, the channels that have it as their end."""
    masks = [0] * nodes
    for channel, node in enumerate(ends):
        masks[node] |= 1 << channel
    return masks


def members(mask: int) -> list[int]:
    """The indices of the bits that are set in a mask, in increasing order."""
    found = []
    while mask:
        index = mask.bit_length() - 1
        found.append(index)
        mask ^= 1 << index
    found.reverse()
    return found
