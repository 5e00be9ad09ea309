"""The connection to vlcd-host. The requests are described in firmware/host/requests.h."""
from __future__ import annotations

import io
import os
import socket
from typing import NamedTuple

_BATCH_LINES = 500
_batch: list[str] = []
_stream: io.BufferedRWPair


class Reply(NamedTuple):
    now_ns: int
    result: str
    edges: list[tuple[int, int]]  # pin and level


def connect() -> None:
    global _stream
    path = os.environ["VLCD_HOST_SOCKET"]
    if os.name == "nt":
        pipe = open(path, "r+b", buffering=0)  # buffered, it would have to be seekable
        _stream = io.BufferedRWPair(pipe, pipe)
    else:
        client = socket.socket(socket.AF_UNIX)
        client.connect(path)
        _stream = client.makefile("rwb")


def send(time_ns: int, text: str) -> None:
    """Queues a request that has no reply."""
    _batch.append(f"{time_ns} {text}\n")
    if len(_batch) >= _BATCH_LINES:
        flush()


def flush() -> None:
    data = "".join(_batch).encode(errors="replace")
    _batch.clear()
    try:
        _stream.write(data)
        _stream.flush()
    except OSError:
        os._exit(0)  # the run is over


def ask(time_ns: int, text: str) -> Reply:
    send(time_ns, text)
    flush()
    try:
        line = _stream.readline()
    except OSError:
        line = b""
    if not line.endswith(b"\n"):
        os._exit(0)  # the run is over
    now, result, *edges = line.decode().split()
    return Reply(int(now), result, [(int(edge[:-2]), int(edge[-1])) for edge in edges])
