"""The published JSON Schema, which also says where a spec's text is a number or a boolean."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

SCHEMA = Path(__file__).with_name("spec.schema.json")

_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


@cache
def published() -> dict[str, Any]:
    schema: dict[str, Any] = json.loads(SCHEMA.read_text("utf-8"))
    return schema


@cache
def written_out() -> dict[str, Any]:
    """The schema with each `$ref` replaced by what it names."""
    schema: dict[str, Any] = _inlined(published())
    return schema


def _inlined(part: Any) -> Any:
    if not isinstance(part, dict):
        return part
    target = published()["$defs"][part["$ref"].rpartition("/")[2]] if "$ref" in part else {}
    return {key: _inlined(value) for key, value in {**target, **part}.items() if key not in ("$ref", "$defs")}


@cache
def key_schemas() -> dict[str, dict[str, Any]]:
    """The schema of each key. A key has one type, wherever it stands."""
    owners = (published(), *published()["$defs"].values())
    return {key: _inlined(part) for owner in owners for key, part in owner.get("properties", {}).items()}


def convert(data: Any) -> None:
    """YAML is read as text, so that `01` and `no` stay words. Only the schema knows where a number is due."""
    for key, value in data.items() if isinstance(data, dict) else ():
        if isinstance(value, str) and key in key_schemas():
            data[key] = _typed(value, key_schemas()[key])
        elif key not in ("languages", "sealed"):
            for item in value if isinstance(value, list) else [value]:
                convert(item)


def _typed(text: str, schema: dict[str, Any]) -> Any:
    kind, bare = schema.get("type"), text.strip().lower()
    if kind == "boolean":
        return _BOOLEANS.get(bare, text)
    if kind in ("integer", "number") and re.fullmatch(r"[-+]?(\d[\d_]{0,17}(\.\d*)?|\.\d+)(e[-+]?\d\d?)?", bare):
        number = float(bare.replace("_", ""))
        return int(number) if number.is_integer() else number
    return bare if bare in schema.get("enum", ()) else text
