"""What a workbook's XML says, and openpyxl's streaming reader does not tell."""

import io
import re
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

Position = tuple[int, int]
"""A row and a column, both from 1."""

_WORTH_PARSING = tuple(map(re.compile, (rb"f(?<=[<:]f)[ >/]", rb"mergeCell ", rb"rPr", rb"hidden=.[1t]")))
"""Each begins with a letter, which makes the search fast."""
_ROOT = re.compile(rb"<((?:\w+:)?worksheet)\b[^>]*>")
_CELLS = re.compile(rb"<(\w+:)?sheetData>")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")
_FALSE = ("0", "false")


class RichText(str):
    """A cell's text, of which some runs have a font of their own. The others have the cell's."""

    runs: list[tuple[str, bool | None]]
    """Each with whether its own font is struck through, or None if it has none."""

    def standing(self, cell_is_struck: bool) -> str | None:
        """The text that is not struck through, or None if that is all of it."""
        rest = "".join(run for run, is_struck in self.runs if not (cell_is_struck if is_struck is None else is_struck))
        return None if rest.strip() == self.strip() else unescaped(rest).strip()


@dataclass(frozen=True)
class Area:
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Markup:
    """What one sheet holds beside its values."""

    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    rich_texts: dict[Position, RichText] = field(default_factory=dict)
    unsaved: list[Area] = field(default_factory=list)
    """Formulas that were saved with no value."""
    zeros: list[Area] = field(default_factory=list)
    """Formulas that were saved with the value 0."""
    has_results: bool = False
    """Whether a formula was saved with any other value."""


def read_markup(xml: bytes) -> Markup:
    markup = Markup()
    if not any(sign.search(xml) for sign in _WORTH_PARSING):
        return markup

    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag = element.tag.rpartition("}")[2]
        if tag == "row":
            row = int(float(element.get("r", row + 1)))
            _read_row(element, row, markup)
            element.clear()
        elif tag == "col" and element.get("hidden") in _TRUE:
            markup.hidden_columns.append(range(int(element.attrib["min"]), int(element.attrib["max"]) + 1))
        elif tag == "mergeCell":
            markup.merged.append(_area(element.attrib["ref"]))
    return markup


def only_cells(xml: bytes) -> bytes:
    """A sheet without what stands around its cells, since openpyxl refuses all of it for one odd print setting."""
    root = _ROOT.search(xml)
    first = _CELLS.search(xml)
    last = xml.rfind(b"sheetData>")
    if not root or not first or last <= first.end():
        return xml
    return xml[: root.end()] + xml[first.start() : last] + b"sheetData></" + root[1] + b">"


def shared_strings(xml: bytes) -> list[str]:
    """The workbook's texts, with their escapes still in them."""
    return [rich_text(item) for item in ElementTree.fromstring(xml).iterfind("{*}si")]


def awaits_calculation(workbook_xml: bytes) -> bool:
    """Whether the program that saved the workbook left its formulas for the next one to calculate."""
    settings = ElementTree.fromstring(workbook_xml).find("{*}calcPr")
    if settings is None:
        return False
    return settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcOnSave") in _FALSE


def unescaped(text: str) -> str:
    """Excel writes a carriage return as _x000D_, and the first _ of a text that looks like that as _x005F_."""
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _read_row(element: Element, row: int, markup: Markup) -> None:
    from openpyxl.utils.cell import coordinate_to_tuple

    if element.get("hidden") in _TRUE:
        markup.hidden_rows.add(row)

    column = 0
    for cell in element:
        address = cell.get("r")
        column = coordinate_to_tuple(address)[1] if address else column + 1

        formula = cell.find("{*}f")
        if formula is not None:
            fills_a_range = formula.get("t") == "array" and "ref" in formula.attrib
            own = Area(top=row, left=column, bottom=row, right=column)
            _read_formula(cell, _area(formula.attrib["ref"]) if fills_a_range else own, markup)

        inline = cell.find("{*}is")
        if inline is not None and isinstance(text := rich_text(inline), RichText):
            markup.rich_texts[row, column] = text


def _read_formula(cell: Element, area: Area, markup: Markup) -> None:
    saved = cell.findtext("{*}v")
    kind = cell.get("t")
    is_text = kind == "inlineStr" or (kind == "str" and saved == "")
    if saved == "0" and kind != "b":
        markup.zeros.append(area)
    elif saved:
        markup.has_results = True
    elif not is_text:
        markup.unsaved.append(area)


def rich_text(item: Element) -> str:
    runs: list[tuple[str, bool | None]] = [(item.findtext("{*}t") or "", None)]
    for run in item.iterfind("{*}r"):
        strike = run.find("{*}rPr/{*}strike")
        is_struck = strike is not None and strike.get("val") not in _FALSE
        runs.append((run.findtext("{*}t") or "", None if run.find("{*}rPr") is None else is_struck))
    if len(runs) == 1:
        return runs[0][0]
    text = RichText("".join(run for run, _ in runs))
    text.runs = runs
    return text


def _area(reference: str) -> Area:
    from openpyxl.utils.cell import range_boundaries

    left, top, right, bottom = range_boundaries(reference)
    return Area(top=top, left=left, bottom=bottom, right=right)
