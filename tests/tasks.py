"""Tasks for worker processes, which must be able to import them."""

import os


def square(item):
    if item == "die":
        os._exit(1)
    return int(item) ** 2


def dying_once(task):
    number, mark = task
    if number == 3 and not mark.exists():
        mark.touch()
        os._exit(1)
    return number
