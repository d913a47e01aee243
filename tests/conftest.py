import math
import os
import shutil
from unittest import mock

import pytest
from hypothesis import HealthCheck, settings

from benchmarks.instances.public_data import data_folder
from mps_nb.solver import _solve

pytest.register_assert_rewrite("tests.support")
os.environ["MPLBACKEND"] = "agg"
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("MPS_EXAMPLES", 200)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure():
    try:
        data_folder()
    except NotADirectoryError as error:
        raise pytest.UsageError(str(error)) from None


@pytest.fixture(autouse=True, scope="session")
def no_default_time_limit():
    """A test that names no time limit gets none, so that a slow machine gives the same result."""
    effort = _solve.Effort.read

    def patient(gap, time_limit, *rest):
        return effort(gap, math.inf if time_limit == _solve.DEFAULT_SECONDS else time_limit, *rest)

    with (
        mock.patch.object(_solve.Effort, "read", patient),
        mock.patch.object(_solve, "CLASH_SECONDS", (math.inf, math.inf)),
    ):
        yield


@pytest.fixture
def data():
    if (folder := data_folder()) is None:
        pytest.skip("set MPS_DATA to the folder of public data sets")
    return folder


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    names = ["chromium", "chromium-browser", "google-chrome"]
    if (path := next(filter(None, map(shutil.which, names)), None)) is None:
        pytest.skip("put Chromium on the path to test pages in a browser")
    with sync_playwright() as playwright:
        # No test reaches beyond this machine, even if a page asks for something unforeseen.
        loopback_only = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        yield playwright.chromium.launch(
            executable_path=path, args=[*loopback_only, "--no-proxy-server"]
        )
