"""A left-looking supernodal factorisation L S L', where the diagonal S has given signs.

For each supernode in turn the caller opens its panel, adds the matrix's entries, and closes it.
Each earlier supernode whose rows reach it then updates it, as the schedule lists them:
by a plain loop, by the BLAS and a scatter, or, if it has few columns that fill much of the panel,
in a batch with others that is laid out like the panel and needs no scatter.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.cholesky.blas import subtract_signed
    from dropin_lp.linalg.cholesky.panels import (
        factorise_panel,
        solve_panel,
        solve_panel_transposed,
    )
    from dropin_lp.linalg.cholesky.schedule import Schedule
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, zero

PIVOT_NOISE = cython.declare(cython.double, 1e-15)  # of the diagonal entry that it was cut from
THIN = cython.declare(cython.int, 2)  # an update from so few columns is not worth a BLAS call,
SMALL_UPDATE = cython.declare(cython.double, 150.0)  # nor is one of so few multiplications,
SMALL_SOLVE = cython.declare(cython.double, 2000.0)  # nor a solve with so few
BATCH = cython.declare(cython.int, 64)  # columns
MOST_MIXED = cython.declare(cython.int, 128)  # columns of a panel with both signs: its ``WIDEST``
BUFFER_SHARE = cython.declare(cython.double, 0.05)  # of the factor. A larger update goes in strips
LEAST_STRIP = cython.declare(cython.int, 24)  # columns
BLAS_PRODUCT = cython.declare(cython.double, 0.06)  # its cost beside that of scattering an entry


class Cholesky:
    """One thread's work on the factor in ``values``, which all share."""

    values: Doubles
    least: Doubles
    buffer: Doubles
    packed: Doubles
    batch: Doubles
    sign: Doubles  # by pivot
    batch_sign: Doubles
    signed_copy: Doubles
    n_batched: int
    buffer_size: int
    local: Ints  # by row: its place in the open panel
    places: Ints  # the same, for the rows of one update

    def __init__(self, schedule: Schedule) -> None:
        self.arena = Arena()
        self.schedule = schedule
        self.shape = self.schedule.shape

    def allocate(self, values: Doubles, sign: Doubles) -> int:
        largest = cython.cast(cython.ulonglong, 0)
        for s in range(self.shape.count):
            largest = max(largest, self.shape.offset[s + 1] - self.shape.offset[s])
        self.values, self.sign, self.batch_sign = values, sign, self.arena.doubles(BATCH)
        widest = min(self.shape.tallest, MOST_MIXED)
        self.signed_copy = self.arena.doubles(widest * max(widest, BATCH))
        share = cython.cast(cython.ulonglong, BUFFER_SHARE * self.shape.n_entries)
        self.buffer_size = min(largest, max(share, LEAST_STRIP * self.shape.tallest))
        self.buffer = self.arena.doubles(self.buffer_size)
        self.least = self.arena.doubles(self.shape.tallest)
        self.packed = self.arena.doubles(self.shape.tallest)
        self.batch = self.arena.doubles(BATCH * cython.cast(cython.Py_ssize_t, self.shape.tallest))
        self.places = self.arena.ints(self.shape.tallest)
        self.local = self.arena.ints(self.shape.n_nodes)
        return 0

    def open_panel(self, s: int) -> Doubles:
        """Return the panel, zeroed, with ``local`` set for its rows."""
        rows, local = self.shape.rows + self.shape.row_start[s], self.local
        for i in range(self.shape.row_start[s + 1] - self.shape.row_start[s]):
            local[rows[i]] = i
        panel = self.values + self.shape.offset[s]
        zero(panel, self.shape.offset[s + 1] - self.shape.offset[s])
        return panel

    def close_panel(self, s: int) -> None:
        """Turn the open panel into columns of the factor."""
        panel = self.values + self.shape.offset[s]
        width = self.shape.first[s + 1] - self.shape.first[s]
        height = cython.cast(cython.Py_ssize_t, self.shape.row_start[s + 1])
        height -= self.shape.row_start[s]
        for j in range(width):
            self.least[j] = PIVOT_NOISE * fabs(panel[j * (height + 1)])
        job_of = self.schedule.job_of
        passed = job_of[s]
        for k in range(self.schedule.update_start[s], self.schedule.update_start[s + 1]):
            source = self.schedule.source[k]
            if job_of[source] != passed and job_of[source] != job_of[s]:
                passed = job_of[source]
                self.schedule.gates.go_through(passed)
            self._update(s, source, self.schedule.cursor[k])
        self._subtract_batch(s)
        sign = self.sign + self.shape.first[s]
        factorise_panel(panel, height, width, height, self.least, sign, self.signed_copy)

    def _update(self, s: int, source: int, cursor: int) -> None:
        """Subtract from the open panel what the supernode ``source`` contributes to it."""
        row_start = self.shape.row_start
        rows, local, places = self.shape.rows + cursor, self.local, self.places
        height, beyond = row_start[source + 1] - cursor, self.shape.first[s + 1]
        for i in range(height):
            places[i] = local[rows[i]]
        width = 1
        while width < height and rows[width] < beyond:
            width += 1
        depth = self.shape.first[source + 1] - self.shape.first[source]
        target, target_stride = self.values + self.shape.offset[s], row_start[s + 1] - row_start[s]
        block = self.values + self.shape.offset[source] + (cursor - row_start[source])
        stride = row_start[source + 1] - row_start[source]
        work, sign = 1.0 * height * width * depth, self.sign + self.shape.first[source]
        in_batch = depth * (1.0 + BLAS_PRODUCT * (beyond - self.shape.first[s])) * target_stride
        if depth <= BATCH and in_batch < 1.0 * (height - 0.5 * width) * width + BLAS_PRODUCT * work:
            self._add_to_batch(s, block, stride, height, depth, sign)
        elif depth <= THIN or work < SMALL_UPDATE:
            self._subtract_thin(target, target_stride, block, stride, height, width, depth, sign)
        else:
            self._subtract_thick(target, target_stride, block, stride, height, width, depth, sign)

    def _add_to_batch(
        self, s: int, source: Doubles, stride: int, height: int, depth: int, sign: Doubles
    ) -> None:
        if self.n_batched + depth > BATCH:
            self._subtract_batch(s)
        places = self.places
        size = cython.cast(cython.Py_ssize_t, self.shape.row_start[s + 1] - self.shape.row_start[s])
        column = self.batch + self.n_batched * size
        zero(column, depth * size)
        for _ in range(depth):
            for i in range(height):
                column[places[i]] = source[i]
            column, source = column + size, source + stride
        copy(self.batch_sign + self.n_batched, sign, depth)
        self.n_batched += depth

    def _subtract_batch(self, s: int) -> None:
        if self.n_batched > 0:
            height = self.shape.row_start[s + 1] - self.shape.row_start[s]
            width = self.shape.first[s + 1] - self.shape.first[s]
            panel = self.values + self.shape.offset[s]
            sign, scratch = self.batch_sign, self.signed_copy
            subtract_signed(
                height, width, self.n_batched, self.batch, height, sign, scratch, 1.0, panel, height
            )
            self.n_batched = 0

    def _subtract_thin(
        self,
        target: Doubles,
        target_stride: int,
        source: Doubles,
        stride: int,
        height: int,
        width: int,
        depth: int,
        sign: Doubles,
    ) -> None:
        places = self.places
        for pair in range(depth // 2):
            second = source + stride
            for j in range(width):
                column = target + places[j] * target_stride
                a, b = sign[2 * pair] * source[j], sign[2 * pair + 1] * second[j]
                for i in range(j, height):
                    column[places[i]] -= a * source[i] + b * second[i]
            source = second + stride
        if depth % 2 == 1:
            for j in range(width):
                column, a = target + places[j] * target_stride, sign[depth - 1] * source[j]
                for i in range(j, height):
                    column[places[i]] -= a * source[i]

    def _subtract_thick(
        self,
        target: Doubles,
        target_stride: int,
        source: Doubles,
        stride: int,
        height: int,
        width: int,
        depth: int,
        sign: Doubles,
    ) -> None:
        places, scratch = self.places, self.signed_copy
        if places[height - 1] - places[0] == height - 1:  # no gaps: nothing to scatter
            corner = target + places[0] * (target_stride + 1)
            subtract_signed(
                height, width, depth, source, stride, sign, scratch, 1.0, corner, target_stride
            )
            return
        while width > 0:
            strip, product = min(width, self.buffer_size // height), self.buffer
            subtract_signed(
                height, strip, depth, source, stride, sign, scratch, 0.0, product, height
            )
            for j in range(strip):
                column = target + places[j] * target_stride
                for i in range(j, height):
                    column[places[i]] += product[i]
                product += height
            source, places = source + strip, places + strip
            height, width = height - strip, width - strip

    def forwards(self, x: Doubles, lane: int) -> None:
        first, row_start, packed = self.shape.first, self.shape.row_start, self.packed
        for k in range(self.schedule.lane_start[lane], self.schedule.lane_start[lane + 1]):
            s = self.schedule.by_lane[k]
            rows, column = self.shape.rows + row_start[s], self.values + self.shape.offset[s]
            height, width = row_start[s + 1] - row_start[s], first[s + 1] - first[s]
            if width <= THIN or 1.0 * height * width < SMALL_SOLVE:
                _solve_thin(column, height, width, rows, x)
                continue
            for i in range(height):
                packed[i] = x[rows[i]]
            solve_panel(column, height, width, packed)
            for i in range(height):
                x[rows[i]] = packed[i]

    def backwards(self, x: Doubles, lane: int) -> None:
        first, row_start, packed = self.shape.first, self.shape.row_start, self.packed
        lane_start = self.schedule.lane_start
        for k in range(lane_start[lane + 1] - 1, lane_start[lane] - 1, -1):
            s = self.schedule.by_lane[k]
            rows = self.shape.rows + row_start[s]
            height, width = row_start[s + 1] - row_start[s], first[s + 1] - first[s]
            if width <= THIN or 1.0 * height * width < SMALL_SOLVE:
                _solve_thin_transposed(self.values + self.shape.offset[s], height, width, rows, x)
                continue
            for i in range(height):
                packed[i] = x[rows[i]]
            solve_panel_transposed(self.values + self.shape.offset[s], height, width, packed)
            for j in range(width):
                x[rows[j]] = packed[j]


def _solve_thin(panel: Doubles, height: int, width: int, rows: Ints, x: Doubles) -> None:
    """Substitute forwards in place. Two columns in each pass halve the scattered stores."""
    own = x + rows[0]
    for pair in range(width // 2):
        j = 2 * pair
        one, other = panel + j * height, panel + (j + 1) * height
        a = own[j] = own[j] * one[j]
        b = own[j + 1] = (own[j + 1] - a * one[j + 1]) * other[j + 1]
        for i in range(j + 2, height):
            x[rows[i]] = x[rows[i]] - a * one[i] - b * other[i]
    if width % 2 == 1:
        one = panel + (width - 1) * height
        a = own[width - 1] = own[width - 1] * one[width - 1]
        for i in range(width, height):
            x[rows[i]] -= a * one[i]


def _solve_thin_transposed(panel: Doubles, height: int, width: int, rows: Ints, x: Doubles) -> None:
    own = x + rows[0]
    if width % 2 == 1:
        one, a = panel + (width - 1) * height, own[width - 1]
        for i in range(height - 1, width - 1, -1):
            a -= one[i] * x[rows[i]]
        own[width - 1] = a * one[width - 1]
    for pair in range(width // 2 - 1, -1, -1):
        j = 2 * pair
        one, other = panel + j * height, panel + (j + 1) * height
        a, b = own[j], own[j + 1]
        for i in range(height - 1, j + 1, -1):
            a, b = a - one[i] * x[rows[i]], b - other[i] * x[rows[i]]
        b = own[j + 1] = b * other[j + 1]
        own[j] = (a - one[j + 1] * b) * one[j]
