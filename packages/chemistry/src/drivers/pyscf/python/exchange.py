"""Messages to and from Node, as exchange.ts describes them. This module loads without PySCF or NumPy."""

from __future__ import annotations

import importlib
import json
import struct
from typing import Any, BinaryIO

Data = dict[str, Any]
# A NumPy array. Those in a message are flat, and hold doubles.
Array = Any


class InputError(Exception):
    """The user's input is wrong. The message gives the cause and the remedy."""


class Session:
    """What a worker keeps between requests."""

    class MissingPackage(Exception):
        """Its arguments are the package's name for pip, and why it could not be imported."""

    def __init__(self, scratch: str) -> None:
        self.scratch = scratch
        self.warnings: list[str] = []
        # What the last solve left for the requests that follow it.
        self.held: Any = None

    def require(self, module: str, package: str) -> Any:
        try:
            return importlib.import_module(module)
        except (ImportError, OSError) as error:
            raise self.MissingPackage(package, str(error)) from error


def receive(stream: BinaryIO) -> Data | None:
    start = stream.read(4)
    if len(start) < 4:
        return None
    header = json.loads(stream.read(struct.unpack("<I", start)[0]))
    blocks = [stream.read(8 * size) for size in header["sizes"]]

    def restore(value: Any) -> Any:
        if isinstance(value, list):
            return [restore(item) for item in value]
        if not isinstance(value, dict):
            return value
        if "$array" not in value:
            return {key: restore(item) for key, item in value.items()}
        try:
            import numpy
        except ImportError:
            # Then PySCF is missing too, which is what the answer will say.
            return None
        return numpy.frombuffer(blocks[value["$array"]]).copy()

    message: Data = restore(header["body"])
    return message


def send(stream: BinaryIO, message: Data) -> None:
    arrays: list[Array] = []

    def extract(value: Array) -> Any:
        import numpy

        if not numpy.isfinite(value).all():
            raise ValueError("a result is not a finite number")
        if numpy.ndim(value) == 0:
            return value.item()
        arrays.append(value.astype(float, casting="safe", copy=False).ravel())
        return {"$array": len(arrays) - 1}

    try:
        body = json.dumps(message, default=extract, allow_nan=False)
    except ValueError:
        arrays.clear()
        body = json.dumps({"fault": "failed", "message": "its result is not a finite number"})
    header = f'{{"sizes": {[array.size for array in arrays]}, "body": {body}}}'.encode()
    stream.write(struct.pack("<I", len(header)) + header)
    stream.writelines(array.data for array in arrays)
    stream.flush()
