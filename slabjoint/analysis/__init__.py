"""From a model to the records of its result. Start reading at run.py."""
