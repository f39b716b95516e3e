"""FIX tag=value messages, to and from bytes."""

import asyncio
from collections.abc import Iterable

SOH = "\x01"

Fields = Iterable[tuple[int, object]]


class Message:
    """Fields in wire order. `get` gives the first value of a tag, at any depth."""

    def __init__(self, fields: Fields):
        self.fields = [(tag, str(value)) for tag, value in fields]

    def get(self, tag: int, default: str = "") -> str:
        return next((value for found, value in self.fields if found == tag), default)

    @property
    def type(self) -> str:
        return self.get(35)

    @property
    def number(self) -> int:
        return int(self.get(34))

    def encode(self) -> bytes:
        body = "".join(f"{tag}={value}{SOH}" for tag, value in self.fields)
        frame = f"8=FIX.4.2{SOH}9={len(body)}{SOH}{body}".encode("latin-1")
        return frame + trailer(frame)


def trailer(frame: bytes) -> bytes:
    return f"10={sum(frame) % 256:03}{SOH}".encode()


async def read(stream: asyncio.StreamReader) -> Message:
    version = await stream.readuntil(SOH.encode())
    length = await stream.readuntil(SOH.encode())
    body = await stream.readexactly(int(length[2:-1]))
    expected = trailer(version + length + body)
    if await stream.readexactly(len(expected)) != expected:
        raise ConnectionError("a message has the wrong checksum")
    pairs = (field.split("=", 1) for field in body.decode("latin-1").split(SOH)[:-1])
    return Message((int(tag), value) for tag, value in pairs)
