"""What `solve` and `schedule` take alike: cities, and options."""

from math import isfinite
from numbers import Integral, Real
from os import PathLike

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


def plain(value: object) -> object:
    """As JSON can hold it. What it cannot becomes text, which the option's own check refuses."""
    if hasattr(value, "item") and getattr(value, "ndim", None) == 0:
        value = value.item()
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):
        return int(value)
    return float(value) if isinstance(value, Real) and isfinite(value) else repr(value)
