import gc
import os
import sys
from types import SimpleNamespace

import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    """Runs the slabjoint command in this process, from an empty folder."""
    from slabjoint import cli

    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SLABJOINT_DEBUG", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["slabjoint", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.run()
        gc.unfreeze()
        out, err = capsys.readouterr()
        assert "Traceback" not in err
        return SimpleNamespace(status=stop.value.code, out=out, err=err)

    return run
