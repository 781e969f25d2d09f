import pytest
from streamlit.testing.v1 import AppTest

from engine import load_case
from engine.paths import ROOT


@pytest.fixture
def open_page():
    """A page by a direct link, with an example and any changes to it as the visitor's draft."""

    def opened(stem="home", example=None, **changes):
        app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=180)
        if example or changes:
            app.session_state["draft"] = load_case(example or "sausage").stated() | changes
            app.session_state["example"] = example or "sausage"
        if stem != "home":
            app.switch_page(f"pages/{stem}.py")
        app.run()
        assert not app.exception
        return app

    return opened
