"""A quick pass over a spec that spares a sound one the import of jsonschema, a third of a `grader check`.

It can only say "surely valid". Anything else, a keyword that it does not know included, is left to jsonschema.
"""

import re
from collections.abc import Callable
from typing import Any

_TYPES = {
    "string": (str,),
    "integer": (int,),
    "number": (int, float),
    "boolean": (bool,),
    "array": (list,),
    "object": (dict,),
}
_NOTES = ("$schema", "title", "description", "default", "examples", "then", "else")
_PARTS = ("properties", "patternProperties", "additionalProperties")

_KEYWORDS: dict[str, Callable[[Any, Any], bool]] = {
    "type": lambda value, names: any(type(value) in _TYPES[n] for n in ([names] if type(names) is str else names)),
    "enum": lambda value, options: type(value) in (str, int) and value in options,
    "pattern": lambda value, pattern: type(value) is str and bool(re.search(pattern, value)),
    "minimum": lambda value, bound: type(value) in (int, float) and value >= bound,
    "maximum": lambda value, bound: type(value) in (int, float) and value <= bound,
    "exclusiveMinimum": lambda value, bound: type(value) in (int, float) and value > bound,
    "exclusiveMaximum": lambda value, bound: type(value) in (int, float) and value < bound,
    "minLength": lambda value, bound: type(value) is not str or len(value) >= bound,
    "maxLength": lambda value, bound: type(value) is not str or len(value) <= bound,
    "minItems": lambda value, bound: type(value) is list and len(value) >= bound,
    "minProperties": lambda value, bound: type(value) is dict and len(value) >= bound,
    "maxProperties": lambda value, bound: type(value) is dict and len(value) <= bound,
    "required": lambda value, keys: type(value) is dict and all(key in value for key in keys),
    "items": lambda value, schema: type(value) is not list or all(surely_valid(item, schema) for item in value),
}


def surely_valid(value: Any, schema: dict[str, Any]) -> bool:
    for keyword, argument in schema.items():
        if keyword == "if" and argument == {"type": "array"}:  # For another test, "not sure" would not mean "no".
            if not surely_valid(value, schema.get("then" if type(value) is list else "else", {})):
                return False
        elif keyword not in _NOTES + _PARTS and not (keyword in _KEYWORDS and _KEYWORDS[keyword](value, argument)):
            return False
    return type(value) is not dict or all(_sound_part(key, part, schema) for key, part in value.items())


def _sound_part(key: str, value: Any, schema: dict[str, Any]) -> bool:
    schemas = [part for pattern, part in schema.get("patternProperties", {}).items() if re.search(pattern, key)]
    schemas += [schema["properties"][key]] if key in schema.get("properties", ()) else []
    return all(
        part is not False and surely_valid(value, part) for part in schemas or [schema.get("additionalProperties", {})]
    )
