"""Atomic writes: a reader sees the old file or the new one, never a part."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from symepi.errors import ModelError

_inputs: ContextVar[list[Path]] = ContextVar("inputs")


@contextmanager
def inputs_protected() -> Iterator[None]:
    """Within it, a file that has been read cannot be written."""
    token = _inputs.set([])
    try:
        yield
    finally:
        _inputs.reset(token)


def note_input(path: Path) -> None:
    _inputs.get([]).append(path)


def write_atomically(
    path: str | os.PathLike[str], content: str | bytes, *, source: str | None = None
) -> Path:
    """Write `content` to `path`, creating its folder, unless that is the file `source`.

    Text is saved as UTF-8.
    """
    target = Path(path)
    for read in _inputs.get([]) + ([Path(source)] if source else []):
        if os.path.isfile(read) and os.path.exists(target) and os.path.samefile(read, target):
            raise ModelError(
                "the output would overwrite the input", "Choose another place.", str(target)
            )
    draft = target.parent / f".{target.name}.{secrets.token_hex(4)}.tmp"
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ModelError(
            f"cannot write there ({error.strerror})", "Choose another place.", str(target)
        ) from error
    return target
