"""Writing a file so that it is either whole or untouched."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeAlias

from turboxl._errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """Write beside `path`, and rename over it only once everything is on disk."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".turboxl-{secrets.token_hex(6)}.tmp")
    try:
        if target.is_file() and not os.access(target, os.W_OK):
            raise InputError(f"Cannot write {path}: it is read-only.")
        with scratch.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        os.replace(scratch, target)
    except OSError as error:
        hint = " If it is open in Excel, close it." if isinstance(error, PermissionError) else ""
        raise InputError(
            f"Cannot write {path}: {error.strerror or error}. Nothing was changed.{hint}"
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write(path: PathLike, data: bytes) -> None:
    with replacing(path) as stream:
        stream.write(data)


def read(path: PathLike, limit: int) -> bytes:
    """A user's file, if it is no larger than `limit` bytes."""
    try:
        if os.path.getsize(path) > limit:
            raise InputError(f"{path} is larger than the limit of {limit // 2**20} MB.")
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}.") from error


def refuse_same(source: PathLike, output: PathLike) -> None:
    if os.path.exists(source) and os.path.exists(output) and os.path.samefile(source, output):
        raise InputError(f"The output would replace {source}. Choose another name.")
