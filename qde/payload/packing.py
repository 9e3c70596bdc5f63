"""The bytes that carry data to the browser. assets/host/packing.js reads them.

Four bytes give the length of a JSON header. The arrays follow it raw, each at a multiple of eight
bytes, and stand in the header as {"$array": [type, offset, length]}.
"""

import json
from typing import Any

import numpy as np


def pack(content: Any) -> bytes:
    """JSON-like content, with NumPy arrays anywhere in it; they arrive flat, as typed arrays."""
    chunks: list[memoryview | bytes] = []
    size = 0

    def place(value: object) -> object:
        nonlocal size
        if isinstance(value, np.generic):
            return value.item()
        if not isinstance(value, np.ndarray):
            raise TypeError(f"cannot pack {type(value).__name__}")
        array = np.ascontiguousarray(value, dtype=np.uint8 if value.dtype == bool else None).ravel()
        reference = {"$array": [array.dtype.name, size, array.size]}
        padding = bytes(-array.nbytes % 8)
        chunks.extend((array.data, padding))
        size += array.nbytes + len(padding)
        return reference

    header = json.dumps(content, default=place, allow_nan=False, separators=(",", ":")).encode()
    header += b" " * (-(len(header) + 4) % 8)
    return b"".join((len(header).to_bytes(4, "little"), header, *chunks))
