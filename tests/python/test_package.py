"""The installed wheel. `cargo xtask test-python` runs this."""

import datetime
import doctest
import itertools
import math
import multiprocessing
import random
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from decimal import Decimal
from importlib import metadata
from pathlib import Path

import magic_tsp
import numpy
from magic_tsp import edge_scores, solve

ROOT = Path(__file__).parents[2]
RECTANGLE = [(0, 0), (3, 4), (3, 0), (0, 4)]


def scattered(count):
    return numpy.random.default_rng(count).random((count, 2))


def length(matrix, order):
    return sum(matrix[a][b] for a, b in itertools.pairwise(order))


class Solving(unittest.TestCase):
    def test_points_in_every_type_and_layout(self):
        array = numpy.array(RECTANGLE)
        tables = [RECTANGLE, iter(RECTANGLE), list(array), array[::-1], numpy.asfortranarray(array)]
        tables += [array.astype(kind) for kind in ("u1", ">i4", "f2", "f4", "longdouble", object)]
        tables += [numpy.repeat(array, 2, axis=1)[:, ::2], [map(Decimal, it) for it in RECTANGLE]]
        for table in tables:
            solution = solve(table)
            self.assertEqual((solution.length, solution.optimal), (14, True))
        self.assertEqual(solve(points=[(0, 0, 0), (2, 3, 6)]).length, 14)
        self.assertEqual(solve(points=[(5, 5)]).tour, [0])

    def test_a_one_way_matrix_and_its_paths_against_brute_force(self):
        draw = random.Random(1)
        matrix = [[draw.uniform(1, 100) for _ in range(8)] for _ in range(8)]
        orders = list(itertools.permutations(range(8)))
        routes = [
            ({}, [(*it, 0) for it in orders if it[0] == 0]),
            ({"open": True}, orders),
            ({"from_": 3, "to": numpy.int8(5)}, [it for it in orders if it[::7] == (3, 5)]),
        ]
        for options, candidates in routes:
            best = min(candidates, key=lambda order: length(matrix, order))
            for table in (matrix, numpy.array(matrix).T.copy().T):
                solution = solve(matrix=table, **options)
                self.assertEqual((solution.tour, solution.optimal), (list(best[:8]), True))
                self.assertAlmostEqual(solution.length, length(matrix, best))

    def test_missing_edges(self):
        for gap in (None, math.inf, sys.maxsize):
            ring = [[0, 9, gap], [1, 0, 9], [9, 1, 0]]
            self.assertEqual(solve(matrix=ring).length, 27)
        masked = numpy.ma.masked_equal([[0, 9, 2], [1, 0, 9], [9, 1, 0]], 2)
        self.assertEqual(solve(matrix=masked).length, 27)

    def test_latitudes_and_files(self):
        quarter = solve(latlon=[(0, 100), (90, 0)], open=True).length
        self.assertAlmostEqual(quarter, 10_007.5, delta=0.1)
        Path("stops.csv").write_text("name,a,b\nA,0,0\nB,0,4\nC,3,0\n")
        solution = solve(file=Path("stops.csv"), columns="x=a,y=b", from_="B", to="C")
        self.assertEqual([solution.names[city] for city in solution.tour], ["B", "A", "C"])

    def test_options_reach_the_solver(self):
        points = scattered(200)
        first = solve(points, construct="magic", improve="none", rollouts=3, seed=4)
        self.assertEqual((first.method["construct"], first.method["rollouts"]), ("magic", 3))
        self.assertNotEqual(solve(points, construct="magic", improve="none").tour, first.tour)
        proved = solve(points, prove=True, threads=1, time_limit=numpy.float32(600))
        self.assertTrue(proved.optimal and proved.lower_bound <= proved.length < first.length)

    def test_the_networks_confident_edges_are_mostly_in_the_optimum(self):
        points = scattered(100)
        tour = solve(points, prove=True).tour
        optimum = {frozenset(edge) for edge in itertools.pairwise([*tour, tour[0]])}
        scores = edge_scores(points)
        self.assertEqual(scores, sorted(scores, key=lambda edge: -edge[2]))
        self.assertGreater(sum({a, b} in optimum for a, b, _ in scores[:80]), 72)
        self.assertTrue(200 < len(scores) < 500 and 0 <= scores[-1][2] < 0.01)


class Scoring(unittest.TestCase):
    def test_the_networks_scores_give_its_own_tour_as_rows_a_matrix_or_a_file(self):
        points = scattered(120)
        rows, matrix = edge_scores(points), numpy.zeros((120, 120))
        for a, b, probability in rows:
            matrix[b, a] = probability
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "scores.csv"
            own = solve(points, improve="none", save_scores=file)
            for scores in (rows, numpy.array(rows), matrix, file):
                given = solve(points, improve="none", scores=scores)
                self.assertEqual((given.tour, given.method["construct"]), (own.tour, "scores"))
            with self.assertRaisesRegex(ValueError, "it is an input"):
                solve(points, scores=file, save_scores=file)

    def test_a_tour_as_scores_is_that_tour_and_the_search_goes_on_from_it(self):
        points, ring = scattered(30), [(city, (city + 1) % 30, 1) for city in range(30)]
        self.assertEqual(solve(points, scores=ring, improve="none").tour, list(range(30)))
        self.assertAlmostEqual(solve(points, scores=ring).length, solve(points).length)

    def test_own_weights_replace_the_shipped_ones_for_that_call_alone(self):
        samples, points = ROOT / "tests/cli/samples/version-1", scattered(40)
        shipped = edge_scores(points)
        self.assertNotEqual(edge_scores(points, weights=samples / "relaxed-edge"), shipped)
        self.assertEqual(edge_scores(points), shipped)
        own = solve(points, improve="none", weights=samples / "gpn/model.safetensors")
        self.assertEqual(own.method["construct"], "gpn")
        self.assertGreater(own.length, solve(points, improve="none", construct="gpn").length)
        with self.assertRaisesRegex(ValueError, "scores steps"):
            edge_scores(points, weights=samples / "magic")

    def test_bad_scores_and_weights_are_refused(self):
        magic = ROOT / "tests/cli/samples/version-1/magic"
        for options, words in [
            ({"scores": [(0, 4, 0.5)]}, r"scores\[0\]: there is no city 4"),
            ({"scores": [(0, 1, 0.5), (0.5, 1, 1)]}, r"scores\[1\]: 0.5 is not a city"),
            ({"scores": numpy.full((4, 4), -2.0)}, r"scores\[0\]\[1\]: -2 is not a probability"),
            ({"scores": numpy.ones((5, 5))}, "a matrix of 4 by 4"),
            ({"scores": [(0, 1, 1)], "weights": magic}, "either them or weights"),
            ({"construct": "scores"}, "give some"),
            ({"weights": magic, "construct": "edge"}, "holds the magic network"),
            ({"weights": ROOT / "README.md"}, "safetensors"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                solve(RECTANGLE, **options)


class Refusing(unittest.TestCase):
    def test_bad_input_raises_value_error(self):
        cases = [
            ({}, "exactly one"),
            ({"points": RECTANGLE, "matrix": [[0]]}, "exactly one"),
            ({"points": []}, "no cities"),
            ({"points": numpy.zeros((0, 2))}, "no cities"),
            ({"points": "cities.tsp"}, "file="),
            ({"points": 7}, "list or an array"),
            ({"points": [1, 2]}, "points[0] must be"),
            ({"points": [{"x": 1, "y": 2}]}, "not dict"),
            ({"points": [(0, 0), (1,)]}, "points[1] has 1"),
            ({"points": [(0, "1")]}, "no number"),
            ({"points": [(0, 10**400)]}, "no number"),
            ({"points": [(0, 0), (math.nan, 1)]}, "points[1] has a coordinate"),
            ({"points": numpy.ones((2, 9))}, "9 numbers"),
            ({"points": numpy.ones((2, 2, 2))}, "shape"),
            ({"points": numpy.ones((4, 2), complex)}, "real numbers"),
            ({"latlon": [(139.69, 35.68)]}, "swapped"),
            ({"matrix": [[0, 1, 2], [1, 0, 3]]}, "square"),
            ({"matrix": [[0, -1], [1, 0]]}, "matrix[0][1] is -1"),
            ({"matrix": [[0, 1], [math.nan, 0]]}, "matrix[1][0] is NaN"),
            ({"matrix": [[0, 1, None], [1, 0, None], [2, 3, 0]]}, "city 2"),
            ({"file": "nowhere.tsp"}, "cannot read nowhere.tsp"),
            ({"file": ROOT / "crates/formats/tests/inputs/swapped.csv"}, "line"),
            ({"file": "any.csv", "read": "graph"}, "points, matrix, edges"),
        ]
        options = [
            ({"from_": 4}, "from 0 to 3"),
            ({"to": -1}, "from 0 to 3"),
            ({"construct": "best"}, "one-tree"),
            ({"time_limit": -1}, "0 seconds or more"),
            ({"time_limit": math.nan}, "number of seconds"),
            ({"rollouts": 0}, "at least 1"),
            ({"seed": 2**70}, "whole number"),
            ({"threads": 10**6}, "from 1 to"),
            ({"prove": "yes"}, "true or false"),
            ({"columns": "x=1"}, "only for a file"),
        ]
        cases += [({"points": RECTANGLE, **it}, words) for it, words in options]
        for arguments, words in cases:
            with self.subTest(words), self.assertRaisesRegex(ValueError, re.escape(words)):
                solve(**arguments)
        with self.assertRaisesRegex(ValueError, "one-way"):
            edge_scores(matrix=numpy.arange(25).reshape(5, 5))


class Sharing(unittest.TestCase):
    @unittest.skipIf(sys.platform == "win32", "it has no signals to send")
    def test_another_thread_runs_meanwhile_and_ctrl_c_stops_a_solve(self):
        # Were the GIL held, or the signal ignored, this would go on for ten minutes.
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        before, start = signal.signal(signal.SIGINT, signal.default_int_handler), time.monotonic()
        self.addCleanup(signal.signal, signal.SIGINT, before)
        with self.assertRaises(KeyboardInterrupt):
            solve(scattered(5000), time_limit=600)
        self.assertLess(time.monotonic() - start, 600)
        self.assertEqual(solve(RECTANGLE).length, 14)

    @unittest.skipUnless(sys.platform == "linux", "only there do programs fork")
    def test_a_forked_process_solves_too(self):
        expected = solve(scattered(60)).tour
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertEqual(pool.apply_async(solve, [scattered(60)]).get(600).tour, expected)


class Scheduling(unittest.TestCase):
    PLACES = [(52.48, -1.90), (52.43, -1.88), (52.56, -1.91), (53.5, -1.82)]

    def test_rules_come_in_lists_with_pythons_own_times(self):
        found = magic_tsp.schedule(
            latlon=self.PLACES,
            opens=["08:00", None, datetime.time(10, 30), None],
            closes=[None, None, None, "9am"],
            stay=[None, datetime.timedelta(minutes=5), 10, 0],
            load=numpy.array([0, 1, 2, numpy.nan]),
            before=[None, [], 1, None],
            speed=30,
        )
        [route] = found.routes
        self.assertEqual((route.stops, route.loads, found.unserved), ([2, 1], [3, 0], [3]))
        self.assertAlmostEqual(route.arrivals[0], 10.5 * 3600)
        self.assertAlmostEqual(route.leaves[1] - route.arrivals[1], 300)
        self.assertRegex(found.reasons[0], "^closes at 09:00, but is 3 h 47 min away")
        self.assertTrue(found.optimal)

    def test_times_may_be_a_second_matrix_and_given_routes_are_checked(self):
        lengths = [[0, 1, 5], [5, 0, 1], [1, 5, 0]]
        times = [[0, 9, 1], [1, 0, 9], [9, 1, 0]]
        found = magic_tsp.schedule(matrix=lengths, times=times, longest=5, initial=[[1, 2]])
        self.assertEqual((found.routes[0].stops, found.length), ([2, 1], 15))
        self.assertEqual(found.initial["broken"], ["route 1 takes 27, but may take 5"])

    def test_a_file_states_its_own_rules(self):
        found = magic_tsp.schedule(file=ROOT / "docs/deliveries.csv", routes=2, speed=25)
        self.assertEqual([found.names[stop] for stop in found.unserved], ["Airfield"])

    def test_bad_rules_are_refused(self):
        for rules, words in [
            ({"stay": [1, 2]}, "2 entries, but there are 4 stops"),
            ({"before": [None, 2, 1, None]}, "in a circle"),
            ({"closes": [None, "9:00", None, None]}, "no travel times"),
            ({"routes": 0}, "at least 1 route"),
            ({"opens": "9:00"}, "is not a list"),
        ]:
            with self.assertRaisesRegex(ValueError, words):
                magic_tsp.schedule(latlon=self.PLACES, **rules)


class Packaging(unittest.TestCase):
    def test_the_examples_run(self):
        self.assertEqual(doctest.testmod(magic_tsp), (0, 2))
        for page in ("README.md", "docs/packages.md"):
            text = (ROOT / page).read_text(encoding="utf-8")
            examples = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
            self.assertTrue(examples)
            for example in examples:
                printed = subprocess.check_output([sys.executable, "-c", example], text=True)
                self.assertEqual(printed.splitlines(), re.findall(r"print.*  # (.*)", example))

    def test_the_wheel_is_whole(self):
        self.assertNotIn(ROOT, Path(magic_tsp.__file__).parents)
        names = {file.name for file in metadata.files("magic-tsp")}
        self.assertLessEqual({"LICENSE-MIT", "LICENSE-APACHE", "py.typed", "_native.pyi"}, names)
        (notices,) = (it for it in metadata.files("magic-tsp") if it.name == "LICENSE-THIRD-PARTY")
        self.assertRegex(notices.read_text(encoding="utf-8"), r"\npyo3 \d")
        self.assertIn("-abi3-", metadata.distribution("magic-tsp").read_text("WHEEL"))
        self.assertIn("travelling salesman", metadata.metadata("magic-tsp")["Summary"])
