"""The templates, which escape all that they are given."""

import re
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from jinja2 import Environment

_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f\ufffe\uffff]")


def render(template: str, **values: Any) -> bytes:
    return printable(_environment().get_template(template).render(**values)).encode()


def printable(text: str) -> str:
    """The text without control characters, which neither XML nor a calendar can hold."""
    return _UNPRINTABLE.sub(" ", text)


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("seqmatch_report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["percent"] = lambda share: f"{100 * share:.5g}%"
    return environment
