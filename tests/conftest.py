import pytest
from hypothesis import HealthCheck, settings
from sage.all import set_random_seed

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def _seeded():
    set_random_seed(2020)
