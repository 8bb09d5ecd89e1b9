"""Bytes as JSON strings: zlib, then Base64."""

import zlib
from base64 import b64decode, b64encode


class Packed(str):
    """Text in which JSON has nothing to escape."""

    __slots__ = ()


def pack(data: bytes) -> Packed:
    """For `model.json`."""
    packer = zlib.compressobj(1, strategy=zlib.Z_RLE)  # three times as fast as the default, on such data
    return Packed(b64encode(packer.compress(data) + packer.flush()), "ascii")


def unpack(text: str) -> bytes:
    """The inverse of `pack`."""
    return zlib.decompress(b64decode(text))
