"""Each bound is verified outside the solver, so a wrong answer from the solver cannot make a wrong bound."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import Delaunay

from fem.limit import gap, lower, nielsen, upper
from fem.limit.nearby import nearby_bounds
from fem.limit.space import Space, bernstein
from fem.limit.structure import Structure
from fem.mesh import Mesh
from fem.polynomials import lattice, triangle_rule


def square(pressure=lambda middles: np.ones(len(middles))):
    """A pinned unit square of unit strength, which collapses under an even load of 24."""
    nodes = np.stack(np.meshgrid(*[np.linspace(0, 1, 5)] * 2), axis=-1).reshape(-1, 2)
    inner = (np.abs(nodes - 0.5) < 0.4).all(axis=1)
    nodes[inner] += np.random.default_rng(0).uniform(-0.05, 0.05, (inner.sum(), 2))
    mesh = Mesh(nodes, Delaunay(nodes).simplices)
    space = Space(mesh)
    strength = np.ones((len(mesh.areas), 3, 2, 2))
    structure = Structure(space, strength, strength)
    structure.hold(space.on_facet[np.bincount(mesh.triangle_facets.ravel()) == 1])
    structure.load(np.arange(space.size), space.area_load(pressure(mesh.corners.mean(axis=1))))
    return structure


@pytest.mark.parametrize(("i", "j"), [(1, 1), (1, 3), (2, 1), (3, 3)])
def test_the_safe_field_balances_the_load_on_movements_that_the_programme_never_saw(i, j):
    """Virtual work on w = sin(iπx)·sin(jπy), by quadrature."""
    structure = square()
    mesh = structure.space.mesh
    safe = lower.lower_bound(structure)
    points, weights = triangle_rule(14)
    x, y = np.moveaxis(mesh.to_plane(points) * np.pi * [i, j], -1, 0)
    w = np.sin(x) * np.sin(y)
    curvature = np.pi**2 * np.stack([i * i * w, j * j * w, -2 * i * j * np.cos(x) * np.cos(y)], axis=-1)
    inside = np.sum(bernstein(2, points) @ safe.moments * curvature, axis=-1)
    assert 2 * mesh.areas @ inside @ weights == approx(safe.factor * 2 * mesh.areas @ w @ weights, abs=1e-5)


def test_the_safe_field_is_nowhere_past_the_strength_and_the_shares_make_up_the_gap():
    structure = square()
    safe = lower.lower_bound(structure)
    mechanism = upper.upper_bound(structure)[0]
    moments = (bernstein(2, lattice(9)[0]) @ safe.moments)[..., [[0, 2], [2, 1]]]
    assert np.abs(np.linalg.eigvalsh(moments)).max() <= 1 + 1e-12
    assert 23 < safe.factor <= 24 <= mechanism.factor < 27
    shares = gap.shares(structure, safe, mechanism)
    assert shares.min() > -1e-9 and shares.sum() == approx(mechanism.factor - safe.factor, abs=1e-6)


@pytest.mark.parametrize("noise", [0, 0.01, 1])
def test_a_solver_that_lies_still_gives_true_bounds(noise):
    structure = square()
    random = np.random.default_rng(1)
    programme = lower.programme_of(structure)
    answer = lower.solve(programme, 1e-6)
    lie = replace(answer, factor=30, x=answer.x + noise * random.normal(size=len(answer.x)))
    assert 0 < lower.verified(programme, lie)[0] <= 24
    movement = upper.upper_bound(structure)[0].movement
    movement = movement + noise * structure.motions @ random.uniform(size=structure.motions.shape[1])
    assert 24 <= upper.work_equation(structure, movement).factor < np.inf


def test_a_borrowed_field_never_passes_the_upper_bound_of_its_load():
    structure = square()
    halves = [square(lambda middles, side=side: 1.0 * ((middles[:, 0] > 0.5) == side)).loads for side in (False, True)]
    mixes = np.array([[0, 0], [-0.1, 0], [0, 0.3], [-1, 0]])
    safe = lower.lower_bound(structure)
    found = nearby_bounds(structure, safe, np.column_stack(halves), mixes)
    assert found[0] == approx(safe.factor)
    for factor, (left, right) in zip(found, mixes, strict=True):
        own = square(lambda middles, left=left, right=right: 1 + np.where(middles[:, 0] > 0.5, right, left))
        most = upper.upper_bound(own)[0].factor
        assert 0.3 * most < factor <= most


def test_nielsens_cones_by_hand():
    """(4 − 2)·(1 − 0.5) = 1², and a hinge at 45° has the mean of the two strengths."""
    strength = np.array([[4.0, 1], [9, 9]])
    assert nielsen.utilisation(np.array([2, 0.5, 1]), strength) == approx(1)
    assert nielsen.utilisation(np.array([-4.5, 0, 0]), strength) == approx(0.5)
    assert nielsen.dissipation(np.array([[0.5, 0.5, 1], [-1, 0, 0]]), strength) == approx([2.5, 9])


def test_mending_the_balance_does_not_spend_a_strength_that_is_not_there():
    structure = square()
    structure.weak = structure.weak * np.array([[1], [0]])
    programme = lower.programme_of(structure)
    answer = lower.solve(programme, 1e-9)
    factor, _ = lower.verified(programme, replace(answer, factor=answer.factor * (1 - 1e-4)))
    assert 0.99 * answer.factor < factor <= 24
