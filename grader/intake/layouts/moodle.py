"""Moodle: `<name>_<participant id>_assignsubmission_<plugin>`, as a folder or as the start of a file's name."""

import re

from grader.intake.attempts import Attempt, Download
from grader.intake.files.entries import Entry
from grader.intake.matching import Matcher
from grader.intake.model import Student

_NAME = r"(?P<name>.*?)(?:_(?P<id>\d+))?_{1,2}assignsubmission_(?P<plugin>[a-z]+)_?(?P<file>.*)"


def read(entries: list[Entry], matcher: Matcher) -> Download | None:
    download = Download(layout="Moodle download", attempts=[])
    for entry in entries:
        found = "_assignsubmission_" in entry.name[0] and re.fullmatch(_NAME, entry.name[0])
        if not found:
            download.strays.append(entry)
            continue
        name, id = found["name"], found["id"] or ""
        blind = name in ("Participant", "")
        student = Student(id=f"Participant {id}".strip() if blind else name, name="" if blind else name, platform_id=id)
        attempt = Attempt(student=student, key=(name, id))
        own = entry.renamed(*filter(None, [found["file"]]), *entry.name[1:])
        if not own.name and not own.folder:
            own = entry
        typed = found["plugin"] == "onlinetext" and own.extension == "html" and not own.ignored
        (attempt.boxes if typed else attempt.files).append(own)
        download.attempts.append(attempt)
    return download
