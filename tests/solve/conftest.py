import pytest

from dropin_lp.solve import lp


@pytest.fixture
def shortcuts(monkeypatch):
    """What each shortcut returned. The simplex method would quietly mend a faulty one."""
    found, shortcut = [], lp.shortcut

    def noted(*arguments):
        found.append(shortcut(*arguments))
        return found[-1]

    monkeypatch.setattr(lp, "shortcut", noted)
    return found
