import numpy as np
import pytest
from pytest import approx
from skfem import Basis, MeshTri

from fem import hhj, kernel, polynomials, solver
from fem.errors import SolverError
from fem.imposed import FactorisedPlate
from fem.mesh import Mesh
from fem.plate import Plate
from fem.slices import along_segment

NU = 0.3


def square(cells, jitter=0.0):
    grid = MeshTri.init_tensor(*[np.linspace(0, 1, cells + 1)] * 2)
    nodes = grid.p.T.copy()
    inside = grid.interior_nodes()
    nodes[inside] += jitter / cells * np.random.default_rng(1).uniform(-1, 1, (len(inside), 2))
    return Mesh(nodes, grid.t.T)


def clamped(mesh, k, shear=None):
    ones = np.ones(len(mesh.areas))
    plate = Plate(mesh, k, ones, NU, None if shear is None else shear * ones)
    plate.hold_deflection(mesh.skfem.boundary_facets())
    plate.hold_slope(mesh.skfem.boundary_facets())
    return plate


def errors(cells, k):
    """Against the manufactured solution w = f(x)·f(y), with f = sin²(πx)."""

    def f(x, order):
        return (order == 0) / 2 - (2 * np.pi) ** order * np.cos(2 * np.pi * x + order * np.pi / 2) / 2

    mesh = square(cells, 0.15)
    plate, (points, weights) = clamped(mesh, k), polynomials.triangle_rule(12)
    x, y = np.moveaxis(mesh.to_plane(points), -1, 0)
    measure = 2 * mesh.areas[:, None] * weights
    load = f(x, 4) * f(y, 0) + 2 * f(x, 2) * f(y, 2) + f(x, 0) * f(y, 4)
    local = (load * measure) @ polynomials.monomials(k + 1, points) @ polynomials.lagrange(k + 1)
    values = plate.solve(np.bincount(plate.w.ravel(), local.ravel(), plate.size)[:, None])[0]
    w = plate.deflection(values).everywhere(points)[..., 0, 0] - f(x, 0) * f(y, 0)
    mx = plate.moments(values).everywhere(points)[..., 0, 0] + f(x, 2) * f(y, 0) + NU * f(x, 0) * f(y, 2)
    return np.sqrt([np.sum(measure * w**2), np.sum(measure * mx**2)])


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_convergence_rates_are_those_of_the_theory(k):
    """Order k + 2 in deflection and k + 1 in moments (Babuška, Osborn and Pitkäranta, 1980)."""
    assert np.log2(errors(8, k) / errors(16, k)) == approx([k + 2, k + 1], abs=0.25)


@pytest.mark.parametrize("thick", [False, True])
@pytest.mark.parametrize("k", [2, 3, 4])
def test_the_batched_kernel_equals_the_plain_forms(k, thick):
    mesh = square(2, 0.3)
    ones, basis = np.ones(len(mesh.areas)), Basis(mesh.skfem, hhj.ElementHHJ(k, thick), intorder=2 * k)
    plain = hhj.bending.elemental(basis, rigidity=3.0, nu=NU).tolocal()
    plain = plain + hhj.shearing.elemental(basis, shear_stiffness=7.0).tolocal()
    arguments = mesh, kernel.geometry(mesh), k, 3 * ones, NU, 7 * ones if thick else None
    assert np.abs(kernel.stiffness(*arguments) - plain).max() < 1e-9 * np.abs(plain).max()
    local = np.random.default_rng(0).random((*plain.shape[:2], 2))
    assert np.abs(kernel.forces(*arguments, local) - plain @ local).max() < 1e-9 * np.abs(plain).max()


@pytest.mark.parametrize("slenderness", [100, 1000, 10_000])
def test_a_thick_plate_does_not_lock(slenderness):
    """Taylor and Govindjee (2004): the thin clamped square deflects 0.00126532 qa⁴/D."""
    mesh = square(6, 0.2)
    plate = clamped(mesh, 3, shear=5 * (1 - NU) * slenderness**2)
    values = plate.solve(plate.area_load(np.ones(len(mesh.areas)))[:, None])[0]
    assert plate.deflection(values).sample(np.array([[0.5, 0.5]]), 0).item() == approx(0.00126532, rel=3e-3)


def test_integrals_along_a_line_are_exact_for_a_polynomial():
    mesh = square(5, 0.3)
    plate = clamped(mesh, 2)
    values = np.zeros((plate.size, 1))
    x, y = np.moveaxis(mesh.to_plane(polynomials.lattice(3)[0]), -1, 0)
    values[plate.w, 0] = x**2 * y
    totals, lengths = along_segment(plate.deflection(values), np.full(2, -1.0), np.full(2, 2.0), np.array([0, 1.0]))
    assert totals.ravel() == approx([2**0.5 / 4] * 2)
    assert lengths.ravel() == approx([2**0.5] * 2)


@pytest.mark.parametrize("method", [solver.superlu, solver.cholmod])
def test_both_solvers_agree_with_dense_algebra(method):
    random = np.random.default_rng(0)
    factors, loads = random.random((30, 4, 4)), random.random((33, 3))
    matrix = solver.assemble([(np.arange(30)[:, None] + np.arange(4), factors @ factors.transpose(0, 2, 1))], 33)
    assert method(matrix)(loads) == approx(np.linalg.solve(matrix.toarray(), loads))


@pytest.mark.parametrize("first_attempt_fails", [False, True])
def test_a_factorised_plate_solves_further_loads_without_factorising_again(first_attempt_fails, monkeypatch):
    """A clamped square sags by 0.001265·q·a⁴/D (Timoshenko). A failed attempt leads to conjugate gradients."""
    attempts = []

    def counted(matrix):
        attempts.append(matrix)
        if first_attempt_fails and len(attempts) == 1:
            raise SolverError
        return solver.factorise(matrix)

    monkeypatch.setattr("fem.plate.factorise", counted)
    plate = FactorisedPlate(clamped(square(8), 2))
    unit_load = plate.area_load(np.ones(len(plate.mesh.areas)))[:, None]
    for pressure in (1, 3, 1):
        assert plate.solve(pressure * unit_load)[0][plate.w].max() == approx(0.001265 * pressure, rel=0.002)
    assert len(attempts) == 1 + first_attempt_fails
