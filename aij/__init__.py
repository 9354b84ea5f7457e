"""Materials, bars, allowable stresses and clauses as pure functions, in N and mm. Not public."""
