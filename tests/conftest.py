"""What holds for every run: no test is skipped, and browser tests have a browser."""

import inspect
import unittest
from collections import Counter

import pytest
from odoo.tests import HttpCase, common

BROWSER_METHODS = {"start_tour", "browser_js"}
NO_BROWSER = 69  # On this exit code, scripts/test fetches Chromium.


def pytest_addoption(parser):
    parser.addoption("--without-browser", action="store_true", help="Leave out the tests that open Chromium.")


def _opens_browser(item):
    case = getattr(item, "cls", None)
    if not case or not issubclass(case, HttpCase):
        return False
    own_methods = (
        method for _, method in inspect.getmembers(case, inspect.isfunction) if method.__module__ != common.__name__
    )
    return any(BROWSER_METHODS.intersection(inspect.unwrap(method).__code__.co_names) for method in own_methods)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    browser_tests = [item for item in items if _opens_browser(item)]
    for item in browser_tests:
        item.add_marker("browser")
    if config.getoption("--without-browser"):
        config.hook.pytest_deselected(items=browser_tests)
        items[:] = [item for item in items if item not in browser_tests]
    if hasattr(config, "workerinput"):
        _put_long_classes_first(items)


def _put_long_classes_first(items):
    """So that no worker starts a long class when the others are about to finish."""
    sizes = Counter(item.parent for item in items)
    items.sort(key=lambda item: (not item.get_closest_marker("browser"), -sizes[item.parent], item.parent.nodeid))


def pytest_collection_finish(session):
    if any(item.get_closest_marker("browser") for item in session.items):
        try:
            common._find_executable()
        except unittest.SkipTest:
            pytest.exit("Chromium is missing: install it, or pass --without-browser", NO_BROWSER)


def _fail_if_skipped(report):
    if report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"A skipped test counts as failed. {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _fail_if_skipped((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _fail_if_skipped((yield))
