import pytest

from chainplan.planning import screening


@pytest.fixture(params=["whole", "screened"])
def either_way(request, monkeypatch):
    """A brute force can follow only small parts, so the way for large ones is forced on them too."""
    if request.param == "screened":
        monkeypatch.setattr(screening, "MANY_OPTIONS", 0)
