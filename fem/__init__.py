"""Elements, assembly, solvers and fields, on scikit-fem. Not public."""
