import pytest

from pages.shared import pacing


def test_a_slow_redraw_does_not_hold_up_the_next():
    with pacing.in_turn(), pacing.in_turn():
        assert pacing._turn.locked()
    assert not pacing._turn.locked()


def test_a_redraw_that_is_cut_short_gives_up_its_turn():
    with pytest.raises(KeyboardInterrupt), pacing.in_turn():
        raise KeyboardInterrupt
    assert not pacing._turn.locked()
