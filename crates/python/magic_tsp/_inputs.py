"""What `solve` and `schedule` take alike: cities, and options."""

from math import isfinite
from numbers import Integral, Real
from os import PathLike
from os.path import exists, samefile

from . import _native
from ._tables import Table, flatten


def read_cities(
    points: Table | None,
    latlon: Table | None,
    matrix: Table | None,
    file: str | PathLike[str] | None,
    columns: str | None,
    read: str | None,
    sheet: str | None,
) -> _native.Cities:
    tables = {"points": points, "latlon": latlon, "matrix": matrix}
    given = [(name, table) for name, table in tables.items() if table is not None]
    if len(given) + (file is not None) != 1:
        raise ValueError("give exactly one of points, latlon, matrix and file")
    if file is not None:
        return _native.read_file(file, columns, read, sheet)
    if columns is not None or read is not None:
        raise ValueError("columns and read are only for a file")
    if sheet is not None:
        raise ValueError("sheet is only for a file")
    [(name, table)] = given
    return _native.read_array(name, *flatten(name, table))


def read_scores(
    cities: _native.Cities, scores: Table | str | PathLike[str] | None
) -> _native.Scores | None:
    if scores is None:
        return None
    if isinstance(scores, str | PathLike):
        return _native.scores_in_file(cities, scores)
    return _native.scores_in_array(cities, *flatten("scores", scores))


def check_distinct(output: str | PathLike[str], *inputs: object) -> None:
    """Refuses to write over any of the `inputs` that is a path."""
    for given in inputs:
        if isinstance(given, str | PathLike) and exists(output) and samefile(given, output):
            raise ValueError(f"cannot write {output}: it is an input; name another file")


def plain(value: object) -> object:
    """As JSON can hold it. What it cannot becomes text, which the option's own check refuses."""
    if hasattr(value, "item") and getattr(value, "ndim", None) == 0:
        value = value.item()
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):
        return int(value)
    return float(value) if isinstance(value, Real) and isfinite(value) else repr(value)
