"""Read the times that platforms and forms write, only to put attempts in order."""

import re
from datetime import datetime, timedelta

_MONTHS = (
    "jan|jän|ene|gen",
    "feb|fév|fev",
    "mar|mär|mrt|maa",
    "apr|avr|abr",
    "may|mai|mei|mag",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aoû|ago",
    "sep|set",
    "oct|okt|out|ott",
    "nov",
    "dec|dez|déc|dic",
)
"""How their names start in English, German, French, Spanish, Portuguese, Italian and Dutch."""
_DATE = r"(\d{1,4})[-/.] ?(\d\d?)[-/.] ?(\d{1,4})"
_CLOCK = r"(?<!\d)(\d\d?)(?: ?h ?|[-:._ ]?)(\d\d)(?:[-:._](\d\d))?(?!\d)(?:\.\d+)?\s?(?:([ap])\.?\s?m)?"


def read_time(text: str, *, day_first: bool = False) -> datetime | None:
    """`day_first` settles 3/4/2026. A time with an offset is given in UTC."""
    text = text[:80].lower()
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):  # A spreadsheet's count of days.
        return datetime(1899, 12, 30) + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
    try:
        if found := re.search(_DATE, text):
            a, b, c = map(int, found.groups())
            year, month, day = (a, b, c) if len(found[1]) == 4 else (c, b, a) if day_first else (c, a, b)
        elif (found := re.search(r"(?<!\d)(\d\d?)(\D+)(\d{4})", text)) and (months := _months(text[: found.end()])):
            year, month, day = int(found[3]), months[-1], int(found[1])
        else:
            return None
        return datetime(year if year > 99 else 2000 + year, month, day) + _clock(text[found.end() :])
    except (ValueError, OverflowError):
        return None


def _months(text: str) -> list[int]:
    words = re.findall(r"[^\W\d]+", text)
    return [number for word in words for number, starts in enumerate(_MONTHS, 1) if re.match(starts, word)]


def _clock(text: str) -> timedelta:
    clock = re.search(_CLOCK, text)
    if not clock:
        return timedelta()
    hours = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
    time = timedelta(hours=hours, minutes=int(clock[2]), seconds=int(clock[3] or 0))
    if zone := re.search(r"([-+])(\d\d?):?(\d\d)?$", text[clock.end() :]):
        time -= int(zone[1] + "1") * timedelta(hours=int(zone[2]), minutes=int(zone[3] or 0))
    return time
