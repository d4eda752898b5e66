import gc
import os

import pytest
from django.db import connection
from hypothesis import HealthCheck, settings

from .real_site import RealSite

# FUZZ=5000 tries that many fresh examples for each property, in place of the seeded ones.
settings.register_profile(
    "project",
    max_examples=int(os.environ.get("FUZZ", "100")),
    derandomize="FUZZ" not in os.environ,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("project")


def pytest_collection_finish():
    """As in a worker, no collection of garbage need look through all that was imported."""
    gc.freeze()


@pytest.fixture
def ask(client, db):
    """The JSON of a calculator that accepts these inputs."""

    def ask(page, **query):
        response = client.get(f"/{page}/", {**query, "format": "json"})
        assert response.status_code == 200, response.json()
        return response.json()

    return ask


@pytest.fixture
def refused(client, db):
    """The messages, by field, of a calculator that refuses these inputs."""

    def refused(page, **query):
        response = client.get(f"/{page}/", {**query, "format": "json"})
        assert response.status_code == 400
        return {name: messages[0] for name, messages in response.json()["errors"].items()}

    return refused


@pytest.fixture
def site(tmp_path):
    with RealSite(tmp_path) as site:
        yield site


@pytest.fixture(scope="session")
def django_db_modify_db_settings_parallel_suffix(request):
    """Each worker has its own SQLite in memory, which pytest-django cannot tell of our backend."""
    if connection.vendor != "sqlite":
        request.getfixturevalue("django_db_modify_db_settings_xdist_suffix")
