import os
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
