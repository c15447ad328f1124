import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, Visitor, launch_browser


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch_browser(playwright)


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def new_visitor(browser, server):
    """Makes visitors. Afterwards none may have met an error or made an outside request."""
    visitors, logged = [], len(server.log)

    def make(address=server.address, **options):
        visitors.append(Visitor(browser, address, **options))
        return visitors[-1]

    yield make
    for visitor in visitors:
        visitor.context.close()
        assert visitor.errors == []
        assert visitor.outside_requests == []
    assert "Traceback" not in server.log[logged:]


@pytest.fixture
def visitor(new_visitor):
    return new_visitor()
