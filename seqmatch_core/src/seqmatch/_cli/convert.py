"""`seqmatch convert`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._cli.outputs import save, tell_kept

_OUT = ".json, .xlsx, .csv, .sgr, .cgp, .mps, or a new roster folder. With .toml, the mapping of the roster's sheets."


def convert(
    path: options.InstancePath,
    out: Annotated[Path, Argument(metavar="OUT", help=_OUT)],
    *,
    shortage_cost: options.ShortageCost = None,
    step: options.Step = None,
    reading: Reading,
) -> None:
    from seqmatch._cli.figures import roster_figures
    from seqmatch._verbs.writing import check_output

    if out.suffix.lower() == ".toml":
        _write_mapping(path, out, reading)
        return

    check_output(out, "write_instance", [Path(path)])
    instance = reading.load(path)
    for note in instance.notes:
        console.tell(f"Note: {note}")

    save(instance, out, shortage_cost=shortage_cost, step=step)
    console.show("\n".join([f"Written to {out}.", *roster_figures(instance)]))


def _write_mapping(path: str, out: Path, reading: Reading) -> None:
    """Also for a roster that is refused, since that is when a mapping is needed."""
    from seqmatch._files.storing import store
    from seqmatch._files.targets import check_target
    from seqmatch._verbs.reading import survey

    check_target(out)
    found = survey(path, **reading._hints())
    tell_kept(out, store(out, found.mapping.encode(), kind="mapping"))

    blocks = [f"  {block.sheet}!{block.range}: {block.table}, as a {block.shape}" for block in found.blocks]
    console.show("\n".join([f"The mapping is written to {out}.", *blocks]))
    reading.heed(found.warnings)
    for fault in found.faults:
        console.tell(f"Still refused: {fault}")
