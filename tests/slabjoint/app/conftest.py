import shutil

import pytest
from browsing import User, chromium, running


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with running(tmp_path_factory.mktemp("job")) as app:
        yield app


@pytest.fixture
def app(server):
    """The running app, with an empty folder."""
    for path in server.site.folder.root.iterdir():
        shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
    return server


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, app):
    """Opens a tab. No tab may log an error, or ask anything of the network."""
    users = []

    def new_tab():
        users.append(User(browser, app))
        return users[-1]

    yield new_tab
    for user in users:
        user.page.context.close()
    assert not [fault for user in users for fault in user.faults]
