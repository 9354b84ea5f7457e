import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import linprog

from interface import group

SQUARE = np.array([[-100, -100], [100, -100], [100, 100], [-100, 100.0]])


def resultant(points, forces):
    return np.append(forces.sum(axis=0), np.sum(points[:, 0] * forces[:, 1] - points[:, 1] * forces[:, 0]))


def static_bound(points, strengths, load, sides=180):
    """The largest factor that forces within a polygon inside each strength circle can balance."""
    angles = np.arange(sides) * 2 * np.pi / sides
    x, y = (np.outer(strengths, f(angles)) for f in (np.cos, np.sin))
    balance = np.array([x, y, points[:, :1] * y - points[:, 1:] * x]).reshape(3, -1)
    shares = np.pad(np.kron(np.eye(len(points)), np.ones(sides)), ((0, 0), (0, 1)))
    cost = np.append(np.zeros(x.size), -1)
    return -linprog(cost, shares, np.ones(len(points)), np.column_stack([balance, -load]), np.zeros(3)).fun


def kinematic_bound(points, strengths, load, centre):
    return strengths @ np.linalg.norm(points - centre, axis=1) / abs(group.torsion_about(centre, load))


@settings(max_examples=60)
@given(st.integers(0, 10**6), st.integers(2, 12), st.sampled_from([0, 1e-6, 1, 30, 100, 300, 1e4, np.inf]))
def test_random_groups_lie_between_the_static_and_kinematic_bounds(seed, count, eccentricity):
    random = np.random.default_rng(seed)
    points, strengths = random.uniform(-300, 300, (count, 2)), random.uniform(0.5, 2, count)
    points[:, 0] *= seed % 3 > 0  # every third group is one line
    angle = random.uniform(0, 2 * np.pi)
    load = np.array([0, 0, 100.0]) if np.isinf(eccentricity) else np.array([np.cos(angle), np.sin(angle), eccentricity])
    limit, lower = group.plastic_limit(points, strengths, load), static_bound(points, strengths, load)
    assert lower * (1 - 1e-5) <= limit.factor <= lower * (1 + 2e-4)
    assert all(limit.factor <= kinematic_bound(points, strengths, load, c + 1e-9) * (1 + 1e-6) for c in points)
    assert resultant(points, group.elastic_forces(points, load)) == approx(load, abs=1e-9 * (1 + abs(load[2])))

    slipping = group.instantaneous_centre(points, strengths, load)
    assert 0 < slipping.factor <= limit.factor
    for found in (limit, slipping):
        assert (np.linalg.norm(found.forces, axis=1) <= strengths * (1 + 1e-9)).all()
        error = (resultant(points, found.forces) - found.factor * load) / [1, 1, 300]
        assert np.abs(error).max() < 1e-4 * strengths.sum()


@pytest.mark.parametrize("shear", [0, 1e-3, 0.002, 0.005])
def test_the_centre_can_rest_on_a_connector(shear):
    """While the middle connector can take the shear alone, the other four give the moment, 4·R·r."""
    points = np.vstack([SQUARE, [0, 0]])
    limit = group.plastic_limit(points, np.array([1, 1, 1, 1, 5.0]), np.array([shear, 0, 1]))
    assert limit.factor == approx(400 * 2**0.5, rel=1e-5)
    assert limit.centre == approx([0, 0], abs=0.01)


@pytest.mark.parametrize(("count", "eccentricity", "coefficient"), [(6, 6, 3.55), (4, 2.5, 3.07)])
def test_coefficients_of_the_aisc_manual(count, eccentricity, coefficient):
    points = np.column_stack([np.zeros(count), 3 * (np.arange(count) - (count - 1) / 2)])
    found = group.instantaneous_centre(points, np.ones(count), np.array([0, -1, -eccentricity], float))
    assert found.factor == approx(coefficient, abs=0.006)
