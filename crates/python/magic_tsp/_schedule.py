"""Routes that keep opening hours, loads and ordering rules."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, fields
from datetime import datetime, time, timedelta
from os import PathLike
from typing import Any

from . import _native
from ._inputs import plain, read_cities
from ._tables import Table, flatten

Time = str | float | time | datetime | timedelta
Stop = int | str


@dataclass(frozen=True, kw_only=True)
class Route:
    """One route. Its times are None if the problem has none, and else in the `time_unit`."""

    stops: list[int]
    """Indices in visiting order, without the start and the end."""
    length: float
    load: float
    """On leaving the start."""
    loads: list[float]
    """On leaving each stop."""
    departure: float | None
    arrivals: list[float] | None
    waits: list[float] | None
    leaves: list[float] | None
    finish: float | None
    duration: float | None


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """Routes that keep every rule. The fields are those of `magic-tsp schedule --json`."""

    length: float
    routes: list[Route]
    unserved: list[int]
    reasons: list[str]
    """For each unserved stop, why it is so."""
    optimal: bool
    """Whether it is proved that no schedule serves more stops, nor as many better."""
    lower_bound: float | None
    start: int
    end: int | None
    unit: str | None
    time_unit: str | None
    """"s" for seconds from midnight; None if the input's times are plain numbers."""
    seconds: float
    method: dict[str, Any]
    initial: dict[str, Any] | None
    """The `length` of the routes given as `initial`, their `unserved` stops and `broken` rules."""
    notes: list[str]
    names: list[str | None] | None


def schedule(
    points: Table | None = None,
    *,
    latlon: Table | None = None,
    matrix: Table | None = None,
    file: str | PathLike[str] | None = None,
    columns: str | None = None,
    read: str | None = None,
    sheet: str | None = None,
    times: Table | None = None,
    opens: Iterable[Time | None] | None = None,
    closes: Iterable[Time | None] | None = None,
    stay: Iterable[Time | None] | None = None,
    load: Iterable[float | None] | None = None,
    before: Iterable[Stop | Iterable[Stop] | None] | None = None,
    routes: int | None = None,
    capacity: float | None = None,
    longest: Time | None = None,
    depart: Time | None = None,
    speed: float | None = None,
    balance: bool = False,
    open: bool = False,
    from_: Stop | None = None,
    to: Stop | None = None,
    initial: Iterable[Iterable[Stop]] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> Schedule:
    """Serves as many stops as it can, and then travels least.

    The stops are given as for `solve`. A file may state their rules itself. Otherwise `opens`,
    `closes`, `stay`, `load` and `before` each have an entry for every stop, or None for no rule.

    Args:
        times: `times[a][b]` is the travel time from a to b, where it is not the distance.
        opens: When a visit may begin at the earliest, such as "09:00".
        closes: When it may begin at the latest. The start's hours bound each whole route.
        stay: How long a visit takes, such as "15 min".
        load: Carried from the start to the stop; or, if that is `before` exactly one other, from
            it to that one.
        before: The stops that must come later on the same route.
        routes: At most so many vans or days. By default the file's, or else 1.
        capacity: What each can carry at once.
        longest: How long each may take, such as "8h".
        depart: The earliest departure, such as "08:00".
        speed: In km/h, where there are no travel times.
        balance: Make the longest route as short as can be, before the total.
        initial: Routes to check and to start from, without their start and end.

    Raises:
        ValueError: If the input or an option is wrong, or the rules contradict each other.
    """
    legs = None if times is None else _native.read_array("matrix", *flatten("times", times))
    if file is not None and points is None and latlon is None and matrix is None:
        stops = _native.read_stops(file, columns, read, sheet, legs)
    else:
        cities = read_cities(points, latlon, matrix, file, columns, read, sheet)
        stops = _native.stops_of(cities, legs)
    flags = {
        "opens": opens,
        "closes": closes,
        "stay": stay,
        "load": load,
        "before": before,
        "routes": routes,
        "capacity": capacity,
        "longest": longest,
        "depart": depart,
        "speed": speed,
        "balance": balance,
        "open": open,
        "from": from_,
        "to": to,
        "initial": initial,
        "time_limit": time_limit,
        "seed": seed,
        "threads": threads,
    }
    spelled = {name: _spell(value) for name, value in flags.items()}
    result = json.loads(_native.schedule(stops, json.dumps(spelled)))
    result["routes"] = [Route(**_fields_of(Route, route)) for route in result["routes"]]
    return Schedule(**_fields_of(Schedule, result))


def _fields_of(kind: type[Route | Schedule], record: dict[str, Any]) -> dict[str, Any]:
    return {field.name: record.get(field.name) for field in fields(kind)}


def _spell(value: object) -> object:
    """Times as a table would have them, and any kind of sequence as a list."""
    if isinstance(value, time | datetime):
        return value.isoformat(timespec="seconds")
    if isinstance(value, timedelta):
        return f"{value.total_seconds()} s"
    is_a_scalar = isinstance(value, str | bytes | dict) or getattr(value, "ndim", None) == 0
    if isinstance(value, Iterable) and not is_a_scalar:
        return [_spell(entry) for entry in value]
    return plain(value)
