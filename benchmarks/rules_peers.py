"""PyVRP and OR-Tools on a problem with rules. Their time is for the search alone, on one thread."""

import numpy as np
import pyvrp
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from rules_instances import Problem, Routes

# Both take whole numbers. PyVRP's own readers multiply fractional distances by this.
SCALE = 1000


class Scaled:
    """Times are rounded up, so that what keeps these windows keeps the real ones."""

    def __init__(self, problem: Problem) -> None:
        is_whole = np.array_equal(problem.distances, problem.distances.round())
        factor = 1 if is_whole else SCALE
        self.distances = (problem.distances * factor).round().astype(np.int64)
        self.times = np.ceil(problem.distances * factor - 1e-9).astype(np.int64)
        self.has_windows = problem.stops[0].closes is not None
        # When each stop opens and closes, and its stay.
        self.hours = [
            [round(factor * time) for time in (stop.opens, stop.closes or 2**40, stop.stay)]
            for stop in problem.stops
        ]
        self.loads = [round(factor * stop.load) for stop in problem.stops]
        self.capacity = round(factor * (problem.capacity or 0))


def with_pyvrp(problem: Problem, seconds: float, seed: int) -> Routes:
    """With its defaults. It has pairs, but no other ordering rules."""
    scaled = Scaled(problem)
    hours, loads, stops = scaled.hours, scaled.loads, problem.stops
    pairs = [(first, second) for first, stop in enumerate(stops) for second in stop.before]
    singles = sorted(set(range(1, len(stops))).difference(*pairs))
    places = problem.places if problem.places is not None else np.zeros((len(stops), 2))
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in places],
        clients=[
            pyvrp.Client(it, [loads[it]], [0], hours[it][2], *hours[it][:2]) for it in singles
        ],
        depots=[pyvrp.Depot(0, *hours[0][:2])],
        vehicle_types=[
            pyvrp.VehicleType(problem.routes, [scaled.capacity], 0, 0, 0, *hours[0][:2])
        ],
        distance_matrices=[scaled.distances],
        duration_matrices=[scaled.times if scaled.has_windows else np.zeros_like(scaled.times)],
        shipments=[pyvrp.Shipment(a, b, *hours[a], *hours[b], [loads[a]]) for a, b in pairs],
    )
    best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed, collect_stats=False).best
    return [
        [
            singles[it.idx] if it.is_client() else pairs[it.idx][it.is_delivery()]
            for it in route
            if not it.is_depot()
        ]
        for route in best.routes()
    ]


def with_ortools(problem: Problem, seconds: float, _seed: int) -> Routes:
    """With guided local search, as its manual advises. It takes no seed."""
    scaled = Scaled(problem)
    routes = problem.routes
    if problem.capacity and not scaled.has_windows:
        # A vehicle for each stop would slow it down.
        routes = min(routes, round(1.2 * sum(scaled.loads) / scaled.capacity) + 3)
    manager = pywrapcp.RoutingIndexManager(
        len(problem.stops), routes, [0] * routes, [problem.end] * routes
    )
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(scaled.distances.tolist()))
    add_rules(problem, scaled, manager, model)

    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    settings.time_limit.FromMilliseconds(round(1000 * seconds))
    solution = model.SolveWithParameters(settings)
    found = []
    for vehicle in range(routes if solution else 0):
        route = []
        index = solution.Value(model.NextVar(model.Start(vehicle)))
        while not model.IsEnd(index):
            route.append(manager.IndexToNode(index))
            index = solution.Value(model.NextVar(index))
        found.append(route)
    return [route for route in found if route]


def add_rules(
    problem: Problem,
    scaled: Scaled,
    manager: pywrapcp.RoutingIndexManager,
    model: pywrapcp.RoutingModel,
) -> None:
    index = manager.NodeToIndex
    visits = [stop for stop in range(1, len(problem.stops)) if stop != problem.end]
    pairs = [(a, b) for a in visits for b in problem.stops[a].before if b != problem.end]
    if problem.capacity:
        changes = list(scaled.loads)
        for first, second in pairs:
            changes[second] -= scaled.loads[first]
        model.AddDimension(model.RegisterUnaryTransitVector(changes), 0, scaled.capacity, True, "q")
    if scaled.has_windows:
        steps = scaled.times + np.array(scaled.hours)[:, 2:]
        day = scaled.hours[0][1]
        model.AddDimension(model.RegisterTransitMatrix(steps.tolist()), day, day, False, "time")
        for stop in visits:
            model.GetDimensionOrDie("time").CumulVar(index(stop)).SetRange(*scaled.hours[stop][:2])
    if pairs:
        model.AddConstantDimension(1, len(problem.stops), True, "place")
        place = model.GetDimensionOrDie("place").CumulVar
        for first, second in pairs:
            a, b = index(first), index(second)
            model.solver().Add(place(a) < place(b))
            if problem.routes > 1:
                model.AddPickupAndDelivery(a, b)
                model.solver().Add(model.VehicleVar(a) == model.VehicleVar(b))
