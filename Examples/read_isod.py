#!/usr/bin/env python3
"""Decodes .isod files as docs/file-format.md says, and prints what they hold. It needs libxxhash.

It is plain and slow, and trusts a file whose checksums are right. Usage: read_isod.py FILE...
"""

import collections
import ctypes
import functools
import heapq
import itertools
import math
import struct
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

Point = tuple[int, ...]  # z, y, x, so that points sort in lattice order. A flat model has no z.
Simplex = tuple[Point, ...]
Edge = tuple[Point, Point]


def read_chunks(data: bytes) -> list[bytes]:
    """The payloads of the whole chunks."""
    if not data.startswith(b"\x89ISOD\r\n\x1a"):
        raise ValueError("not an .isod file")
    xxh64 = ctypes.CDLL("libxxhash.so.0").XXH64
    xxh64.argtypes, xxh64.restype = [ctypes.c_char_p, ctypes.c_size_t, ctypes.c_uint64], ctypes.c_uint64
    chunks, at, checksum = [], 8, 0
    while at + 8 <= len(data):
        size, complement = struct.unpack_from("<II", data, at)
        if size ^ complement != 0xFFFFFFFF:
            raise ValueError("damaged: a chunk's size is wrong")
        start, at = at + 8, at + size + 16
        if at <= len(data):
            chunks.append(data[start:at - 8])
            checksum = xxh64(chunks[-1], size, checksum)
            if checksum != int.from_bytes(data[at - 8:at], "little"):
                raise ValueError("damaged: a checksum is wrong")
    return chunks


class Header:
    def __init__(self, payload: bytes) -> None:
        self.rest = payload
        (self.version,) = self.take("I")
        if self.version not in (1, 2):
            raise ValueError("not of version 1 or 2")
        self.surfaces, self.lower, self.upper, self.minimum_component_size = self.take("Bddq")
        self.name = bytes(self.take_list("B"))
        self.counts = self.take("5q")
        self.first_side, *self.samples = self.take("B3i")
        self.frame = self.take("12d")
        self.coordinates = [self.take_list("d") for _ in range(3)]
        self.distances, self.field_errors = self.take_list("f"), self.take_list("f")
        self.further_cleaning = self.take("5q") if self.version > 1 else (0,) * 5

    def take(self, form: str) -> tuple[Any, ...]:
        size = struct.calcsize("<" + form)
        taken, self.rest = self.rest[:size], self.rest[size:]
        return struct.unpack("<" + form, taken)

    def take_list(self, form: str) -> tuple[Any, ...]:
        return self.take(f"{self.take('I')[0]}{form}")


class Coder:
    """A context is named by the arguments of a call."""

    def __init__(self, most_digits: int = 40) -> None:
        self.most_digits = most_digits
        self.contexts: dict[object, tuple[int, int]] = {}

    def start(self, stream: bytes) -> None:
        self.stream, self.at = stream, 4
        self.range, self.code = 2**32 - 1, int.from_bytes(stream[:4], "big")

    def finish(self) -> None:
        if self.at != len(self.stream):
            raise ValueError("damaged: a stream is of the wrong length")

    def split(self, share: int) -> bool:
        bit = self.code >= share
        self.code, self.range = (self.code - share, self.range - share) if bit else (self.code, share)
        while self.range < 2**24:
            if self.at >= len(self.stream):
                raise ValueError("damaged: a stream ends early")
            self.range, self.code = self.range << 8, (self.code << 8 | self.stream[self.at]) % 2**32
            self.at += 1
        return bit

    def bit(self, *context: object) -> bool:
        zero, seen = self.contexts.get(context, (32768, 2))
        bit, pace = self.split((self.range >> 16) * zero), seen.bit_length()
        zero += -((zero - 256) >> pace) if bit else (65280 - zero) >> pace
        self.contexts[context] = zero, seen + (pace < 7)
        return bit

    def natural(self, *context: object) -> int:
        n, r = 0, 1
        while n < self.most_digits and self.bit(context, "longer", n):
            n += 1
        for _ in range(n):
            r = 2 * r + (self.bit(context, "digit", n, r) if r < 4 else self.split(self.range >> 1))
        return r - 1

    def integer(self, *context: object) -> int:
        value = self.natural(*context)
        return -value if value and self.bit(context, "negative") else value


def scale(centre: Point) -> int:
    return min((c & -c).bit_length() - 1 for c in centre if c)


def odd_coordinates(centre: Point) -> int:
    return sum(c >> scale(centre) & 1 for c in centre)


def height(centre: Point) -> int:
    return 3 * scale(centre) + odd_coordinates(centre) - 1


def middle(edge: Edge) -> Point:
    return tuple((a + b) // 2 for a, b in zip(*edge))


def longest_edge(simplex: Simplex) -> Edge:
    return max(itertools.combinations(simplex, 2), key=lambda edge: math.dist(*edge))


def halve(simplex: Simplex) -> list[Simplex]:
    edge = longest_edge(simplex)
    return [tuple(middle(edge) if v == end else v for v in simplex) for end in edge]


def cubes_around(points: Iterable[Point], level: int) -> Iterable[Point]:
    """The cubes that hold all the points, each as its lowest corner over its side."""
    return itertools.product(*(range((max(c) - 1) >> level, (min(c) >> level) + 1) for c in zip(*points)))


@functools.cache
def unit_simplices(centre: Point) -> list[Simplex]:
    """The tetrahedra of a diamond of scale 0."""
    simplices: list[Simplex] = []
    for cube in cubes_around([centre], 1):
        for axes in itertools.permutations(range(len(centre))):
            simplices.append(tuple(tuple(2 * (c + (c + (i in axes[:step])) % 2) for i, c in enumerate(cube))
                                   for step in range(len(centre) + 1)))
    for _ in range(len(centre) - odd_coordinates(centre)):
        simplices = [half for simplex in simplices for half in halve(simplex)]
    return [simplex for simplex in simplices if middle(longest_edge(simplex)) == centre]


class Shape:
    """A diamond in the endless lattice, which repeats every four steps of its scale."""

    def __init__(self, centre: Point) -> None:
        s = scale(centre)
        unit = tuple((c >> s) % 4 for c in centre)
        simplices = [tuple(tuple(c + ((v - u) << s) for c, v, u in zip(centre, vertex, unit))
                           for vertex in simplex) for simplex in unit_simplices(unit)]
        self.spine = longest_edge(simplices[0])
        self.halves = [half for simplex in simplices for half in halve(simplex)]
        self.halves.sort(key=lambda half: sorted(half, reverse=True))  # As the sums of 2^n go.
        self.cube_level = s + (odd_coordinates(centre) > 1)
        self.parents = {min((v for v in simplex if any(v)), key=height) for simplex in simplices}


def lane_of(position: Point, lanes: int) -> int:
    return sum(weight * (c >> 4) for weight, c in zip((1, 3, 9), reversed(position))) % lanes


def tile_of(position: Point) -> Point:
    return tuple(c >> 4 for c in position)


def moved(point: Point, axis: int, by: int) -> Point:
    return tuple(c + by * (i == axis) for i, c in enumerate(point))


def owner_of(edge: Edge) -> Point:
    return tuple(map(min, *edge))


def axes_of(edge: Edge) -> list[int]:
    """Those that it spans, x first, as indices into a point."""
    return [axis for axis in reversed(range(len(edge[0]))) if edge[0][axis] != edge[1][axis]]


class FinestMarks:
    """Reads one lane's marks of one surface in the bulk, into the Reader's `marks`."""

    def __init__(self, coder: Coder, marks: dict[tuple[int, Point, Point], int], k: int, last: int) -> None:
        self.coder, self.marks, self.k, self.last = coder, marks, k, last  # `last` is E, the last mark.
        self.bin = 4 if last == 128 else 5
        self.records: dict[object, list[int]] = collections.defaultdict(lambda: [0, 1024])  # Bias and error.
        self.previous = self.repeats = 0

    def read_mark(self, kind: str, estimates: list[tuple[int, object]]) -> int:
        records = [self.records[name] for _, name in estimates]
        values = [16 * estimate + record[0] for (estimate, _), record in zip(estimates, records)]
        weights = [(2**20 // (error + 16))**2 for _, error in records]
        total = sum(weight * value for weight, value in zip(weights, values))
        value = abs(total) // sum(weights) * (1 if total > 0 else -1)
        within = min(max(value, 0), 256 * self.last)
        guess = (within + 128) >> 8
        rest = within - 256 * guess
        doubt = ((min(error for _, error in records) // 16 + 1)**2).bit_length()
        difference = self.coder.integer(self.k, kind, doubt, 2 if within != value else int(abs(rest) > 64))
        mark = guess - difference if rest < 0 or guess == self.last else guess + difference
        for record, value in zip(records, values):
            record[0] += (256 * mark - value + 16) >> 5
            record[1] += (abs(256 * mark - value) - record[1]) >> 4
        return mark

    def read_axes(self, tile: list[Edge]) -> None:
        crossed = set(tile)

        def turned(edge: Edge) -> tuple[int, Point]:
            owner, (axis,) = list(owner_of(edge)), axes_of(edge)
            owner[axis], owner[-1] = owner[-1], owner[axis]
            return -axis, tuple(owner)

        for late, (a, b) in itertools.product((False, True), sorted(tile, key=turned)):
            others = [axis for axis in reversed(range(len(a))) if a[axis] == b[axis]]
            stairs = [stair for axis in others for by in (1, -1)
                      for stair in [((a, moved(a, axis, by)), (moved(b, axis, -by), b))]
                      if crossed.issuperset(stair)]
            if (self.k, a, b) in self.marks or (stairs and not late):
                continue
            if self.repeats < 4 or not self.coder.bit(self.k, "repeat"):
                estimates = self.from_stairs(stairs) + self.from_planes((a, b), others, crossed, late)
                mark = self.read_mark("late" if late else "early", estimates or self.from_lines())
                self.repeats = min(self.repeats + 1, 4) if mark == self.previous else 0
                self.previous = mark
            self.marks[self.k, a, b] = self.previous

    def from_stairs(self, stairs: list[tuple[Edge, Edge]]) -> list[tuple[int, object]]:
        estimates: list[tuple[int, object]] = []
        for stair in stairs:
            inner, outer = (self.marks.get((self.k, *edge)) for edge in stair)
            if inner is not None and outer is not None:
                rise = 2 * (inner + self.last - outer + 1)
                estimate = 16 * self.last * (2 * inner + 1) // rise
                estimates.append((estimate, ("stair", rise >> self.bin + 1, estimate >> self.bin + 5)))
        return estimates

    def from_planes(self, edge: Edge, others: list[int], crossed: set[Edge],
                    late: bool) -> list[tuple[int, object]]:
        (axis,) = axes_of(edge)
        outward = edge[1][axis] - edge[0][axis]
        beside = others[::-1] if len(others) == 2 and axis == 0 else others  # For z: y, and then x.

        def height(*steps: int) -> int | None:
            for shift in (0, -1, 1) if not any(steps[len(beside):]) else ():
                a, b = (functools.reduce(lambda point, move: moved(point, *move), zip(beside, steps),
                                         moved(end, axis, shift * outward)) for end in edge)
                if (a, b) in crossed and (self.k, a, b) in self.marks:
                    return self.marks[self.k, a, b] + shift * self.last
            return None

        self.heights = west, north, _, east = height(-1, 0), height(0, -1), height(-1, -1), height(1, -1)
        planes = ((west, north, self.heights[2]), (west, west, height(-2, 0)), (north, north, height(0, -2)),
                  (west, east, north))
        return [(16 * (p + q - r), ("plane", late, i, ((abs(p - r) + abs(q - r)) // 2).bit_length()))
                for i, (p, q, r) in enumerate(planes) if p is not None and q is not None and r is not None]

    def from_lines(self) -> list[tuple[int, object]]:
        estimates: list[tuple[int, object]] = [(16 * h, ("line", i // 2, h + self.last >> self.bin + 1))
                                               for i, h in enumerate(self.heights) if h is not None]
        return estimates or [(8 * self.last, "blind")]

    def read_diagonals(self, tile: list[Edge]) -> None:
        for a, b in sorted(tile, key=lambda edge: (sum(4 >> axis for axis in axes_of(edge)), owner_of(edge))):
            if (self.k, a, b) in self.marks:
                continue

            def crossing(corner: Point) -> int:
                return self.marks.get((self.k, a, corner), self.last + self.marks.get((self.k, corner, b), 0))

            axes = axes_of((a, b))
            estimates: list[tuple[int, object]] = []
            for axis in axes if len(axes) == 3 else axes[:1]:
                step = b[axis] - a[axis]
                ways = crossing(moved(a, axis, step)), crossing(moved(b, axis, -step))
                p, q = ways if len(axes) == 3 else sorted(ways)
                off_p, off_q = (2 * min(way, 2 * self.last - way) + 1 for way in (p, q))
                estimates.append((8 * (p * off_q + q * off_p) // (off_p + off_q),
                                  ("rectangle", len(axes), p >> self.bin, q >> self.bin)))
            self.marks[self.k, a, b] = self.read_mark("cell" if len(axes) == 3 else "face", estimates)


class Reader:
    def __init__(self, data: bytes) -> None:
        chunks = read_chunks(data)
        if len(chunks) < 3:
            raise ValueError("cut short before its first diamonds")
        self.header, self.coder = Header(chunks[0]), Coder()
        self.cells = [n - 1 for n in reversed(self.header.samples) if n > 1]
        self.top = (max(self.cells) - 1).bit_length()
        self.steps = 129 if self.header.surfaces == 1 else 255  # M
        origin, *corners = itertools.product((0, 1 << self.top), repeat=len(self.cells))

        self.holed: dict[tuple[int, Point], bool] = {}  # By level and cube: whether it is partial.
        self.coder.start(chunks[1])
        self.read_holes(max(1, self.top), origin)
        self.coder.finish()

        self.sides: dict[Point, int] = {origin: self.header.first_side}
        self.marks: dict[tuple[int, Point, Point], int] = {}  # By surface, inside end and outside end.
        self.stored: dict[Point, list[Simplex]] = {}  # With their whole halves.
        self.met: set[Point] = set()  # Announced or vacant.
        self.levels: dict[Point, tuple[int, int]] = {}  # Of distance and field, if stored or vacant.
        self.offered: dict[Point, bool] = {}  # The children of stored diamonds: whether a half is mixed.
        self.stored_parents: collections.Counter[Point] = collections.Counter()
        self.waiting: list[tuple[int, int, Point, bool, int]] = []
        self.was_middle = False
        for corner in corners:
            self.announce(corner, len(self.header.distances) - 1, True, 0)
        for chunk in chunks[2:]:
            self.cut_short = bool(chunk[0] & 1)
            if chunk[0] == 16:
                self.read_bulk(chunk)
                break
            self.coder.start(chunk[3:])
            while self.waiting and (not self.cut_short or -self.waiting[0][0] > chunk[1]):
                level, _, centre, tied, field = heapq.heappop(self.waiting)
                self.read_diamond(centre, -level, tied, field)
            self.coder.finish()

    def overlaps(self, level: int, cube: Point) -> bool:
        return all(0 <= c << level < n for c, n in zip(cube, self.cells))

    def whole(self, level: int, cube: Point) -> bool:
        if not all(0 < (c + 1) << level <= n for c, n in zip(cube, self.cells)):
            return False
        if level == self.top > 0:
            return not self.holed
        return (level, cube) not in self.holed and all(
            self.holed.get((level + up, tuple(c >> up for c in cube)), True)
            for up in range(self.top - level))

    def read_holes(self, level: int, cube: Point) -> None:
        holed = partial = 0
        subcubes = list(itertools.product(*((2 * c, 2 * c + 1) for c in cube)))
        for i, subcube in enumerate(subcubes):
            if self.overlaps(level - 1, subcube) and self.coder.bit("holed", level == 1, i, holed):
                self.holed[level - 1, subcube] = level > 1 and self.coder.bit("partial", i, partial)
                holed, partial = holed | 1 << i, partial | self.holed[level - 1, subcube] << i
        for i, subcube in enumerate(subcubes):
            if partial >> i & 1:
                self.read_holes(level - 1, subcube)

    def halves(self, shape: Shape) -> dict[Simplex, bool]:
        """Those that count, each with whether it is whole."""
        level = shape.cube_level
        return {half: self.whole(level, cube) for half in shape.halves for cube in cubes_around(half, level)
                if self.overlaps(level, cube)}

    def present(self, halves: Iterable[Simplex]) -> list[Point]:
        vertices = sorted(set().union(*halves))
        return [v for v in vertices if any(self.whole(0, c) for c in cubes_around([v], 0))]

    def announce(self, centre: Point, level: int, tied: bool, field: int) -> None:
        self.met.add(centre)
        heapq.heappush(self.waiting, (-level, -height(centre), centre, tied, field))

    def visit_parents(self, shape: Shape) -> tuple[int, int]:
        """Returns their lowest levels."""
        distance, field = tops = len(self.header.distances) - 1, len(self.header.field_errors) - 1
        for parent in shape.parents:
            up = scale(parent) + 1
            if up <= self.top + 1 and any(self.overlaps(up, cube) for cube in cubes_around([parent], up)):
                if parent not in self.met:
                    self.met.add(parent)
                    vacant = Shape(parent)
                    self.levels[parent] = self.visit_parents(vacant)[0], tops[1]
                    others = [v for v in self.present(self.halves(vacant)) if v != parent]
                    self.sides[parent] = self.sides[others[0]] if others else 0
                distance, field = min(distance, self.levels[parent][0]), min(field, self.levels[parent][1])
        return distance, field

    def read_signs(self, centre: Point, shape: Shape, with_marks: bool) -> list[list[Point]]:
        """Steps 2 to 4. Returns the vertices that are across each surface."""
        coder, sides = self.coder, self.sides
        halves = self.halves(shape)
        present = self.present(halves)
        self.stored[centre] = [half for half in halves if halves[half]]
        inner = len(self.stored[centre]) == len(shape.halves)

        sides[centre] = 0
        across = []
        for k in range(self.header.surfaces if centre in present else 0):
            self.read_side(k, centre, shape.spine, present)
            across.append([v for v in present if (sides[v] > k) != (sides[centre] > k)])
            if with_marks:
                self.read_marks(k, centre, shape, across[k], present, inner)

        both_across = any(all(end in far for end in shape.spine) for far in across)
        flags: tuple[bool, ...] = ()  # Forced, topology and rim.
        if coder.bit("flagged", inner, both_across):
            for _ in range(3):
                flags += (coder.bit("flag", inner, both_across, flags),)
        for half in halves:
            if self.header.surfaces == 2 and not halves[half]:
                between = {sides[v] == 1 for v in half if v in present}
                coder.bit("filled", True in between, False in between)
            if height(centre):
                child = middle(longest_edge(half))
                mixed = len({sides[v] for v in half if v in present}) > 1
                self.offered[child] = self.offered.get(child, False) or mixed
        return across

    def read_diamond(self, centre: Point, level: int, tied: bool, field: int) -> None:
        shape, h, coder, sides = Shape(centre), min(height(centre), 11), self.coder, self.sides
        lowest_field = self.visit_parents(shape)[1]
        field = lowest_field if self.header.version > 1 else field
        self.read_signs(centre, shape, True)
        if tied:
            coder.natural("tied", h)
        field += coder.integer("field", h, min(field, 31))
        self.levels[centre] = level, field

        halves = self.halves(shape)
        present = self.present(halves)
        children = collections.defaultdict(list)
        for half in halves if height(centre) else ():
            children[middle(longest_edge(half))].append(half)
        for child, own in sorted(children.items()):
            self.stored_parents[child] += 1
            if child not in self.met:
                h, n = min(height(child), 11), len(Shape(child).parents) - self.stored_parents[child]
                x = sum(len({sides[v] for v in vertices if v in present}) > 1
                        for vertices in (set().union(*own), longest_edge(own[0])))
                if coder.bit("child", h, n, x, not all(halves[half] for half in own)):
                    drop = coder.natural("drop", h, x)
                    self.announce(child, level - drop, drop == 0, field)

    def read_bulk(self, chunk: bytes) -> None:
        lanes, rest = [Coder(8) for _ in range(chunk[1])], chunk[2:]
        for lane in lanes:
            end = 4 + int.from_bytes(rest[:4], "little")
            lane.start(rest[4:end])
            rest = rest[end:]
        announced = {centre: -level for level, _, centre, _, _ in self.waiting}
        spokes: list[tuple[int, Point, Point]] = []
        for wanted in reversed(range(3 * self.top)):
            s = wanted // 3
            positions = [tuple(c >> s for c in centre) for centre in self.offered
                         if height(centre) == wanted and centre not in self.levels]
            for position in sorted(positions, key=lambda position: (tile_of(position), position)):
                centre, self.coder = tuple(c << s for c in position), lanes[lane_of(position, len(lanes))]
                if centre in announced or self.coder.bit("stored", min(wanted, 11), self.offered[centre]):
                    spokes += self.read_bulk_diamond(centre, announced.get(centre), -self.waiting[0][0])

        for k in range(self.header.surfaces):
            readers = [FinestMarks(lane, self.marks, k, self.steps - 1) for lane in lanes]
            tiles = collections.defaultdict(list)
            for surface, a, b in spokes:
                if surface == k and math.dist(a, b) < 2:
                    tiles[len(axes_of((a, b))), tile_of(owner_of((a, b)))].append((a, b))
            for (spanned, _), tile in sorted(tiles.items()):
                reader = readers[lane_of(owner_of(tile[0]), len(lanes))]
                (reader.read_axes if spanned == 1 else reader.read_diagonals)(tile)
        for lane in lanes:
            lane.finish()
        for spoke in spokes:
            self.marks[spoke] = self.mark_of(*spoke)

    def read_bulk_diamond(self, centre: Point, level: int | None, top: int) -> list[tuple[int, Point, Point]]:
        """Returns its edges that have marks."""
        shape, s, coder = Shape(centre), scale(centre), self.coder
        self.met.add(centre)
        distance, field = self.visit_parents(shape)
        across = self.read_signs(centre, shape, False)
        far = set().union(*across)
        h, ends = min(height(centre), 3 + height(centre) % 3), len(far.intersection(shape.spine))
        highest = min(distance, top)
        if level is None:
            level = highest - coder.natural("drop", h, min(highest, 31), min(len(far), 5), ends > 0)
        if level == distance:
            coder.natural("tied", h, min(highest, 31) // 4, not far)
        field += coder.integer("field", h, min(field, 31), ends, self.sides[centre] > 0)
        self.levels[centre] = level, field
        return [(k, centre, v) if self.sides[centre] > k else (k, v, centre) for k in range(len(across))
                for v in across[k] if any(self.whole(s, cube) for cube in cubes_around([centre, v], s))]

    def mark_of(self, k: int, a: Point, b: Point) -> int:
        if (k, a, b) in self.marks:
            return self.marks[k, a, b]
        centre = middle((a, b))
        if self.sides[centre] > k:
            return (self.steps << scale(centre)) + self.mark_of(k, centre, b)
        return self.mark_of(k, a, centre)

    def read_side(self, k: int, centre: Point, spine: Edge, present: list[Point]) -> None:
        size = self.steps << scale(centre)
        for a, b in spine, spine[::-1]:
            if (k, a, b) in self.marks:
                inside, mark = divmod(self.marks[k, a, b], size)
                self.marks[(k, centre, b) if inside else (k, a, centre)] = mark
                break
        else:
            on_spine = [v in spine for v in present if v != centre and self.sides[v] > k]
            inside = self.coder.bit("side", k, k == 0 or self.sides[centre] > 0, min(height(centre), 11),
                                    on_spine.count(True), on_spine.count(False))
        self.sides[centre] += inside

    def read_marks(self, k: int, centre: Point, shape: Shape, far: list[Point], present: list[Point],
                   inner: bool) -> None:
        s, inside = scale(centre), self.sides[centre] > k
        size = self.steps << s
        known: dict[Edge, tuple[float, float]] = {}  # From near to far: the ratio and the variance.

        def learn(a: Point, b: Point) -> None:
            mark = self.marks.get((k, a, b) if inside else (k, b, a))
            if mark is not None:
                length = max(abs(p - q) for p, q in zip(a, b))
                n = self.steps * length
                t = ((mark if inside else n - 1 - mark) + 0.5) / n
                e = (1 / 256 if length == 1 else 1 / 16) / (t * (1 - t))
                known[a, b] = t / (1 - t), e * e

        for simplex in [shape.spine, *((centre, v) for v in far), *(shape.halves if inner else ())]:
            for edge in itertools.permutations(simplex, 2):
                learn(*edge)
        for v in far:
            if (centre, v) in known or not any(self.whole(s, cube) for cube in cubes_around([centre, v], s)):
                continue
            pairs = []
            if all((end, v) in known for end in shape.spine):
                pairs.append((sum(known[end, v][0] for end in shape.spine) / 2, 1 / 8))
            for w, u in itertools.product(far, present):
                if (centre, w) in known and (u, v) in known and (u, w) in known:
                    cw, uv, uw = known[centre, w], known[u, v], known[u, w]
                    pairs.append((cw[0] * uv[0] / uw[0], cw[1] + uv[1] + uw[1]))
            mark = self.read_mark(pairs, s)
            self.marks[(k, centre, v) if inside else (k, v, centre)] = mark if inside else size - 1 - mark
            learn(centre, v)

    def read_mark(self, pairs: list[tuple[float, float]], s: int) -> int:
        size, guess, q = self.steps << s, 0, 0
        weights = total = 0.0
        for ratio, variance in pairs:
            weights += 1 / variance
            total += 1 / variance * (ratio / (1 + ratio))
        if pairs:
            t = total / weights
            y = t * (1 - t)
            guess = min(int(t * size), size - 1)
            q = min(max(3 + math.frexp(y * y / weights * size * size)[1] - 1, 1), 19)
        self.was_middle = self.coder.bit("middle", self.was_middle)
        if self.was_middle:
            edge = guess // self.steps + (self.coder.integer("edge", min(s, 2), q) if s else 0)
            return self.steps * edge + self.steps // 2
        difference = self.coder.integer("difference", min(s, 2), q)
        return guess + difference if 2 * guess < size else guess - difference

    def surface_cells(self) -> int:
        """The triangles or lines that marching gives on the leaves, for both surfaces of an interval."""
        count = 0
        for centre, halves in self.stored.items():
            for half, k in itertools.product(halves, range(self.header.surfaces)):
                if height(centre) == 0 or middle(longest_edge(half)) not in self.stored:
                    inside = sum(self.sides[v] > k for v in half)
                    count += min(inside, len(half) - inside)
        return count


def main() -> None:
    for name in sys.argv[1:] or sys.exit(__doc__):
        try:
            model = Reader(Path(name).read_bytes())
        except (OSError, ValueError) as error:
            sys.exit(f"{name}: {error}")
        kind = "triangles" if len(model.cells) == 3 else "lines"
        print(f"{name}: {len(model.stored)} diamonds, {len(model.marks)} marks, "
              f"{model.surface_cells()} {kind}" + (", cut short" if model.cut_short else ""))


if __name__ == "__main__":
    main()
