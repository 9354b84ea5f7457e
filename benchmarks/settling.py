"""How many ordinary floors settle, before and after the work."""

from random_floors import random_floor
from timing import target

import slabjoint
from slabjoint.explore.workers import Crash, Workers

FLOORS = 120


def settles(seed: int) -> bool:
    """Whether every analysis of one floor does."""
    result = slabjoint.check(slabjoint.Model.from_dict(random_floor(seed)))
    return not any("did not settle" in note for note in result.warnings)


def main() -> None:
    """Prints the seeds of those that do not."""
    with Workers() as workers:
        answers = workers.all(settles, range(FLOORS))
    for seed, answer in enumerate(answers):
        if answer is not True:
            print(f"  floor {seed}: {answer.message if isinstance(answer, Crash) else 'did not settle'}")
    target(f"% of {FLOORS} floors that settle", 100 * answers.count(True) / FLOORS, least=99)
