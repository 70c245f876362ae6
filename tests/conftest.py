import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpus():
    """Real students' files, which are not ours to ship."""
    folder = os.environ.get("GRADER_CORPUS")
    if not folder:
        pytest.skip("GRADER_CORPUS does not name the folder of real students' files")
    return Path(folder)


@pytest.fixture(scope="module")
def browser():
    chromium = os.environ.get("GRADER_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("no chromium on PATH, so the pages are not tested in a browser")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=chromium, args=flags)


@pytest.fixture
def page(browser):
    with browser.new_context() as context:
        yield context.new_page()


def pytest_make_parametrize_id(val, argname):
    """Bytes do not name a test: a zip holds the time, and parallel workers must agree on the names."""
    return argname if isinstance(val, bytes) else None
