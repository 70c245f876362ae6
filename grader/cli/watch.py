"""Noticing that a file was saved. Polling needs no library, and works on network drives and in containers too."""

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

_INTERVAL = 0.25
_NOT_WATCHED = ("venv", "__pycache__", "node_modules")


def saves(paths: Sequence[Path]) -> Iterator[None]:
    """Yield at once, and then whenever the files in `paths` have changed and have been still for a moment."""
    reported = _snapshot(paths)
    yield
    latest = reported
    while True:
        time.sleep(_INTERVAL)
        before, latest = latest, _snapshot(paths)
        if latest == before != reported:
            reported = latest
            yield


def _snapshot(paths: Sequence[Path]) -> dict[Path, tuple[int, int]]:
    # If our own output is redirected into a watched folder, each check would set off the next.
    output = {(status.st_dev, status.st_ino) for status in map(os.fstat, (1, 2))}
    snapshot = {}
    for file in _files(paths):
        with suppress(OSError):  # Editors save by removing and renaming.
            status = file.stat()
            if (status.st_dev, status.st_ino) not in output:
                snapshot[file] = (status.st_mtime_ns, status.st_size)
    return snapshot


def _files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        if not path.is_dir():
            yield path
        for folder, folders, names in os.walk(path):
            folders[:] = filter(_is_watched, folders)
            yield from (Path(folder, name) for name in names if _is_watched(name))


def _is_watched(name: str) -> bool:
    return not name.startswith(".") and name not in _NOT_WATCHED
