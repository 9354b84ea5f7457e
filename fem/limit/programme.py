"""The cone programme that both bounds share: the greatest load that forces within their limits can balance."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import clarabel
import numpy as np
from scipy.sparse import block_array, csc_matrix, csr_array, diags_array, eye_array, kron

from fem.polynomials import Array

# A face with no strength leaves a solver no room, so it is given this part of the greatest strength.
TRACE = 1e-6
# With more entries than this, the supernodal factorisation is the faster.
SUPERNODAL = 200_000
_CONES = np.array([[1, 1, 0], [1, -1, 0], [0, 0, 2], [-1, -1, 0], [-1, 1, 0], [0, 0, 2]], float)


@dataclass(frozen=True)
class Programme:
    """`balance @ x = factor * loads`, with x from `low` to `high`, and each three of `moments @ x` within a strength.

    `unit` is the size of the greatest strength.
    """

    balance: csr_array
    loads: Array
    moments: csr_array
    strength: Array
    low: Array
    high: Array
    unit: float


@dataclass(frozen=True)
class Answer:
    """What the solver says, which proves nothing yet. `movement` holds the multipliers of the balance."""

    factor: float
    x: Array
    movement: Array


def variable_sizes(programme: Programme) -> Array:
    """The size of each variable. That of a link is the one at which it acts as strongly as a plate's moment."""
    squares = programme.balance.power(2).sum(axis=0)
    in_plate = programme.moments.power(2).sum(axis=0) > 0
    return programme.unit / np.sqrt(np.where(in_plate | (squares == 0), 1, squares))


def _run(solver: clarabel.DefaultSolver) -> clarabel.DefaultSolution:
    """Python hears Ctrl-C only between its own statements, so the solver runs on a thread that can be told to stop."""
    stop = threading.Event()
    solver.set_termination_callback(lambda _: stop.is_set())
    with ThreadPoolExecutor(1) as pool:
        try:
            job = pool.submit(solver.solve)
            while not wait([job], 0.2).done:
                pass
            return job.result()
        finally:
            stop.set()


def solve(programme: Programme, tolerance: float) -> Answer:
    """With Clarabel. Every limit is at least half a trace wide."""
    sizes = variable_sizes(programme)
    balance = programme.balance @ diags_array(sizes)
    norms = np.sqrt(balance.power(2).sum(axis=1))
    rows = 1 / np.where(norms > 0, norms, programme.unit)
    # A slab collapses under a whole load of some tens of times its strength.
    factor = 20 * programme.unit / np.abs(programme.loads).sum()
    low = np.minimum(programme.low / sizes, -TRACE / 2)
    high = np.maximum(programme.high / sizes, TRACE / 2)
    each = eye_array(len(sizes), format="csr")
    strength = np.maximum(programme.strength / programme.unit, TRACE / 2).reshape(-1, 2)
    cones = kron(eye_array(len(strength) // 2), csr_array(_CONES), format="csr") @ programme.moments
    matrix = block_array(
        [
            [diags_array(rows) @ balance, csr_array((-factor * rows * programme.loads)[:, None])],
            [each[np.isfinite(high)], None],
            [-each[np.isfinite(low)], None],
            [cones, None],
        ]
    )
    limits = np.append(high[np.isfinite(high)], -low[np.isfinite(low)])
    right = np.concatenate([np.zeros(len(rows)), limits, (strength @ np.array([[1, 1, 0], [1, -1, 0]])).ravel()])
    kinds = [clarabel.ZeroConeT(len(rows)), clarabel.NonnegativeConeT(len(limits))]
    kinds += [clarabel.SecondOrderConeT(3)] * len(strength)
    cost = np.append(np.zeros(len(sizes)), -len(strength) / 10)
    solver = clarabel.DefaultSolver(
        csc_matrix((len(cost), len(cost))), cost, csc_matrix(matrix), right, kinds, _settings(tolerance, matrix.nnz)
    )
    solution = _run(solver)
    x = np.nan_to_num(solution.x)
    movement = rows * np.nan_to_num(solution.z[: len(rows)])
    return Answer(float(x[-1] * factor), x[:-1] * sizes, movement)


def _settings(tolerance: float, size: int) -> clarabel.DefaultSettings:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.max_iter = 80
    settings.direct_solve_method = "faer" if size > SUPERNODAL else "qdldl"
    # The answer is verified afterwards, so the solver need not polish its steps.
    settings.iterative_refinement_enable = False
    settings.equilibrate_enable = False
    settings.tol_feas = tolerance
    if tolerance < TRACE:
        # The default would let moments pass a trace many times over.
        settings.static_regularization_constant = 1e-11
    settings.tol_gap_rel = 3e-4
    return settings
