"""A widget for any field of the case, from its spec. The draft is the truth, and widgets follow it."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import streamlit as st

from engine.case.model import SPECS, default_of
from engine.case.specs import Count, Key, Number, Numbers
from engine.units import Unit

from . import messages, state

_PROBLEMS, _DRAWN, _SETTLED, _RESEND = "problems", "drawn-fields", "run-ended", "resend-values"


def start_run(problems: Mapping[str, str]) -> None:
    st.session_state[_PROBLEMS], st.session_state[_DRAWN] = problems, set()
    st.session_state[_RESEND] = not st.session_state.pop(_SETTLED, False)


def end_run() -> None:
    st.session_state[_SETTLED] = True


def resend_values() -> None:
    """After a run that was cut short or overtaken, the browser may not have taken in its widgets' values.
    It would then report them as emptied."""
    st.session_state.pop(_SETTLED, None)


def stray_faults() -> None:
    """The fields at fault that are not in view, such as those of a page that could not be drawn."""
    for name in st.session_state[_PROBLEMS]:
        if name in SPECS and f"field:{name}" not in st.session_state[_DRAWN]:
            with st.container(width=320):
                _widget(name, SPECS[name].label, None)


def lasting(key: str) -> dict[str, Any]:
    """The arguments for a widget whose choice outlives a change of page, or an input at fault."""
    return {"key": key, "persist_state": "session"}


def value_of(name: str) -> Any:
    return state.draft().get(name, default_of(name))


def row(
    *names: str,
    labels: Mapping[str, str] | None = None,
    hints: Mapping[str, Any] | None = None,
    filled: bool = False,
) -> None:
    """Fields side by side, with any problem underneath. A hint is what applies when a field is left empty.

    It is shown in grey, or with `filled` as a value that can be stepped from.
    """
    # A problem wraps onto a line of its own within the row, so that the widgets below keep their places.
    with st.container(horizontal=True, vertical_alignment="bottom", key=f"fields-{names[0]}"):
        for name in names:
            _widget(name, (labels or {}).get(name, SPECS[name].label), (hints or {}).get(name), filled)
        problems_of(*names)


def problems_of(*names: str) -> None:
    found = st.session_state.get(_PROBLEMS, {})
    messages.problems({name: found[name] for name in names if name in found})


def fold(title: str, names: Iterable[str], draw: Callable[[], None]) -> None:
    """Inputs that are drawn only when unfolded. A problem with one of the named fields unfolds them."""
    key = f"fold-{title}"
    if st.session_state.get(_PROBLEMS, {}).keys() & set(names):
        st.session_state[key] = True
    folded = st.expander(title, key=key, on_change="rerun")
    if folded.open:
        with folded:
            draw()


def choice(
    name: str,
    options: Mapping[Any, str],
    label: str | None = None,
    on_pick: Callable[[Any], None] | None = None,
) -> None:
    """A menu of a field's values, each with its text. None stands for leaving the field out."""
    current = value_of(name)
    select(
        label or SPECS[name].label,
        f"field:{name}",
        dict(options) if current in options else {**options, current: str(current)},
        current,
        on_pick or (lambda picked: state.change({name: picked})),
    )


def select(
    label: str, key: str, options: Mapping[Any, str], current: Any, on_pick: Callable[[Any], None]
) -> None:
    """A menu that shows `current`, whoever set it."""
    # Streamlit takes None for "nothing chosen".
    texts = {"" if value is None else value: text for value, text in options.items()}
    follow(key, "" if current is None else current)

    def picked() -> None:
        on_pick(None if st.session_state[key] == "" else st.session_state[key])

    st.selectbox(label, list(texts), format_func=texts.__getitem__, key=key, on_change=picked)


def quantity(
    label: str, key: str, unit: Unit, default: float | None, step: float = 1.0, hint: str | None = None
) -> float | None:
    """A number that is no field of the case, in the engine's units. It outlives a change of page or units."""
    kept = f"quantity:{key}"
    if kept not in st.session_state:
        st.session_state[kept] = default

    def keep(value: float | None) -> None:
        st.session_state[kept] = default if value is None else value

    _number(label, key, unit, st.session_state[kept], step, hint, None, keep)
    stored: float | None = st.session_state[kept]
    return stored


def kept_quantity(key: str) -> float | None:
    stored: float | None = st.session_state.get(f"quantity:{key}")
    return stored


def set_quantity(key: str, value: float | None) -> None:
    st.session_state[f"quantity:{key}"] = value


def _widget(name: str, label: str, hint: Any, filled: bool = False) -> None:
    spec, key, value = SPECS[name], f"field:{name}", value_of(name)

    def keep(typed: Any) -> None:
        state.change({name: typed})

    if isinstance(spec, Key):
        choice(name, {option: option.capitalize() for option in spec.choices}, label)
    elif isinstance(spec, Numbers):
        _numbers(label, key, spec, value, keep)
    elif isinstance(spec, Number):
        shown_hint = spec.unit.bare(hint) if isinstance(hint, float | int) else hint
        value = float(hint) if filled and value is None and isinstance(hint, float | int) else value
        step = 1.0 if isinstance(spec, Count) else spec.step
        _number(label, key, spec.unit, value, step, spec.help or None, shown_hint, keep)
    else:
        follow(key, value or "")
        st.text_input(
            label, key=key, help=spec.help or None, on_change=lambda: keep(st.session_state[key] or None)
        )


def _number(
    label: str,
    key: str,
    unit: Unit,
    value: float | None,
    step: float,
    help_text: str | None,
    placeholder: str | None,
    keep: Callable[[float | None], None],
) -> None:
    # The callback runs before the next page does, outside this run's system of units.
    scale = unit.scale
    converted = scale is not unit.si
    follow(key, None if value is None else _rounded(unit.shown(value), converted))

    def typed() -> None:
        shown = st.session_state[key]
        keep(None if shown is None else float(f"{(shown - scale.offset) / scale.factor:.12g}"))

    # No limits on the widget: it would reject a value in silence, where the case says why.
    st.number_input(
        unit.titled(label),
        value=None,
        step=float(f"{step * scale.factor:.1g}") if converted else float(step),
        format="%g",
        key=key,
        help=help_text,
        placeholder=placeholder,
        on_change=typed,
    )


def _rounded(shown: float, converted: bool) -> float:
    """A converted value keeps the digits that fit in half a row, where a leading zero takes one."""
    figures = 12 if not converted else 4 if abs(shown) < 1 else 5
    return float(f"{round(shown, 12):.{figures}g}")


def _numbers(label: str, key: str, spec: Numbers, value: Any, keep: Callable[[Any], None]) -> None:
    scale = spec.unit.scale
    listed = isinstance(value, tuple | list)
    follow(key, "; ".join(f"{spec.unit.shown(item):.5g}" for item in value) if listed else value or "")

    def typed() -> None:
        text = st.session_state[key].strip()
        try:
            shown = spec.split(text)
            keep(tuple(float(f"{(item - scale.offset) / scale.factor:.12g}") for item in shown) or None)
        except ValueError:
            # Kept as typed, for the case to say what is wrong with it.
            keep(text)

    st.text_input(
        spec.unit.titled(label), key=key, help=spec.help or None, placeholder="auto", on_change=typed
    )


def follow(key: str, value: Any) -> None:
    """Setting a widget that already has the value would overwrite what the visitor is typing."""
    st.session_state[_DRAWN].add(key)
    if st.session_state[_RESEND] or key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
