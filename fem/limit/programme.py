"""The cone programme that both bounds share: the greatest load that forces within their limits can balance."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import clarabel
import numpy as np
from scipy.sparse import block_array, csc_matrix, csr_array, diags_array, eye_array, kron

from fem.polynomials import Array

# A face with no strength leaves a solver no room, so it is given this fraction of the greatest strength.
TRACE = 1e-6
# With more entries than this, the supernodal factorisation is the faster.
SUPERNODAL = 200_000
_CONES = np.array([[1, 1, 0], [1, -1, 0], [0, 0, 2], [-1, -1, 0], [-1, 1, 0], [0, 0, 2]], float)


@dataclass(frozen=True)
class Programme:
    """A second-order cone programme: maximise the factor for which `balance @ x = factor * loads`.

    Attributes:
        balance: The equilibrium matrix.
        loads: The load vector.
        moments: The matrix that gives mx, my and mxy at each control point, from x.
        strength: The strengths that limit the moments at each control point.
        low: The lower limit of each variable.
        high: The upper limit of each variable.
        unit: The greatest strength, which scales the problem.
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
    """The solver's answer, before it is verified. `movement` holds the Lagrange multipliers of equilibrium."""

    factor: float
    x: Array
    movement: Array


def variable_sizes(programme: Programme) -> Array:
    """Return the scale of each variable. That of a link is the force that acts as strongly as a moment in the plate."""
    squares = programme.balance.power(2).sum(axis=0)
    in_plate = programme.moments.power(2).sum(axis=0) > 0
    return programme.unit / np.sqrt(np.where(in_plate | (squares == 0), 1, squares))


def _run(solver: clarabel.DefaultSolver) -> clarabel.DefaultSolution:
    """Run the solver on a thread that can be stopped, because Python handles Ctrl-C only between its statements."""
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
    """Solve the programme with Clarabel. Every limit is widened to at least half of TRACE."""
    sizes = variable_sizes(programme)
    balance = programme.balance @ diags_array(sizes)
    norms = np.sqrt(balance.power(2).sum(axis=1))
    rows = 1 / np.where(norms > 0, norms, programme.unit)
    # The total load at collapse is some tens of times the slab's moment strength, which sets the scale of the factor.
    factor = 20 * programme.unit / np.abs(programme.loads).sum()
    low = np.minimum(programme.low / sizes, -TRACE / 2)
    high = np.maximum(programme.high / sizes, TRACE / 2)
    identity = eye_array(len(sizes), format="csr")
    strength = np.maximum(programme.strength / programme.unit, TRACE / 2).reshape(-1, 2)
    cones = kron(eye_array(len(strength) // 2), csr_array(_CONES), format="csr") @ programme.moments
    matrix = block_array(
        [
            [diags_array(rows) @ balance, csr_array((-factor * rows * programme.loads)[:, None])],
            [identity[np.isfinite(high)], None],
            [-identity[np.isfinite(low)], None],
            [cones, None],
        ]
    )
    limits = np.append(high[np.isfinite(high)], -low[np.isfinite(low)])
    right_side = np.concatenate([np.zeros(len(rows)), limits, (strength @ np.array([[1, 1, 0], [1, -1, 0]])).ravel()])
    cone_types = [clarabel.ZeroConeT(len(rows)), clarabel.NonnegativeConeT(len(limits))]
    cone_types += [clarabel.SecondOrderConeT(3)] * len(strength)
    cost = np.append(np.zeros(len(sizes)), -len(strength) / 10)
    solver = clarabel.DefaultSolver(
        csc_matrix((len(cost), len(cost))),
        cost,
        csc_matrix(matrix),
        right_side,
        cone_types,
        _settings(tolerance, matrix.nnz),
    )
    solution = _run(solver)
    x = np.nan_to_num(solution.x)
    movement = rows * np.nan_to_num(solution.z[: len(rows)])
    return Answer(float(x[-1] * factor), x[:-1] * sizes, movement)


def _settings(tolerance: float, size: int) -> clarabel.DefaultSettings:
    """Return Clarabel's settings for a feasibility `tolerance`, and a matrix with `size` entries."""
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.max_iter = 80
    settings.direct_solve_method = "faer" if size > SUPERNODAL else "qdldl"
    # The answer is verified afterwards, so the solver need not refine its steps.
    settings.iterative_refinement_enable = False
    settings.equilibrate_enable = False
    settings.tol_feas = tolerance
    if tolerance < TRACE:
        # The default would let moments exceed a strength of TRACE many times over.
        settings.static_regularization_constant = 1e-11
    settings.tol_gap_rel = 3e-4
    return settings
