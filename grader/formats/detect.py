"""From the bytes of a file to an answer. The content decides the format."""

from grader.formats import jflap
from grader.formats.reading import Context, Reading
from grader.formats.regex.read import read_regex
from grader.formats.text import decode
from grader.formats.unreadable import refuse_if_not_text


def read_answer(data: bytes, context: Context, name: str = "") -> Reading:
    refuse_if_not_text(data)
    text = decode(data)
    return jflap.read(text, context) if jflap.recognises(text) else read_regex(text, context)
