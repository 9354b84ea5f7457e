"""The ways in which equations can fail to give a trustworthy solution. The caller puts them into words."""


class SolverError(RuntimeError):
    """The equations have no trustworthy solution."""


class SingularMatrix(SolverError):
    """The stiffness matrix is singular, or is not positive definite."""


class RoundOff(SolverError):
    """Round-off has spoilt the solution, so that it is out of balance."""


class BoundsCross(SolverError):
    """Round-off has put the lower bound on a collapse load above the upper bound."""
