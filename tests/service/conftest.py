import os
import shutil

import pytest
import yaml

from tests.support.paper_shop import FACING, merged, shop_data
from tests.support.server import serving

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One that serves the paper shop."""
    shop = tmp_path_factory.mktemp("shop") / "paper.yaml"
    shop.write_text(yaml.safe_dump(merged(shop_data(), FACING)))
    with serving("--shop", shop, "--workers", 2, "--max-body", 1) as running:
        yield running


@pytest.fixture(scope="session")
def usual_server():
    with serving("--workers", 1) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("CHAINPLAN_BROWSER"), "chromium", "chromium-browser", "google-chrome")
    if (path := next(filter(None, map(shutil.which, filter(None, names))), None)) is None:
        reason = "the page is not tested: install Chromium, or name it in CHAINPLAN_BROWSER"
        (pytest.fail if os.environ.get("CHAINPLAN_NEEDS_BROWSER") else pytest.skip)(reason)
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)
