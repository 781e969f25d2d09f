import os

import pytest

from tests.browser import driver


@pytest.fixture(scope="module")
def browser():
    if driver.chromium_path() is None:
        if os.environ.get("CI"):
            pytest.fail("Chromium is not installed, and CI never skips the browser tests.")
        pytest.skip("Chromium is not installed.")
    with driver.chromium() as running:
        yield running


@pytest.fixture(scope="module")
def server(browser):
    """Freshly started for each file of tests."""
    with driver.server() as running:
        yield running
        assert "Traceback" not in running.log()


@pytest.fixture
def visit(browser, server):
    """Opens an address in a new session, which must end with no error and no outside request."""
    visitors = []

    def open_page(address="/", **device):
        visitors.append(driver.Visitor(browser, server.url + address, **device))
        return visitors[-1]

    yield open_page
    faults = [fault for visitor in visitors for fault in visitor.faults()]
    for visitor in visitors:
        visitor.context.close()
    assert faults == []
