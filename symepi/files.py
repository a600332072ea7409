"""Atomic writes: a reader sees the old file or the new one, never a part."""

import os
import secrets
from pathlib import Path

from symepi.errors import ModelError


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> Path:
    """Write `content` to `path`, creating its folder. Text is saved as UTF-8."""
    target = Path(path)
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
