"""The figure of a template's file: the instructor's own picture, or the bank's beams, shafts and sections."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from string import ascii_uppercase
from typing import Any, get_args

from problem_bank.drawing.figure import MAX_WIDTH, Figure, stacked
from problem_bank.drawing.illustration import Illustration
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.prose import Prose
from problem_bank.quantities import units
from problem_bank.quantities.markup import to_plain
from problem_bank.quantities.terms import Term
from problem_bank.subjects import beams, sections, shafts
from problem_bank.subjects.shafts.figures.segments import FixedEnds
from problem_bank.yaml_templates.entries import YamlEntry
from problem_bank.yaml_templates.formulas import Scope, Values
from problem_bank.yaml_templates.pictures import FINISHED, backdrop_of, require_picture

#: It refuses givens that describe nothing real, and gives a function that does the slower work of drawing.
Preparer = Callable[[Values, Mapping[str, object]], Callable[[], Figure]]
_Maker = Callable[[Values], Any]

_POINTS_PER_MILLIMETRE = 72 / 25.4
_USUAL_WIDTH, _LEAST_WIDTH, _GREATEST_WIDTH = 90, 20, int(0.95 * MAX_WIDTH / _POINTS_PER_MILLIMETRE)
_SUPPORTS = {"pin": beams.Pin, "roller": beams.Roller, "fixed": beams.Fixed}
_LOADS: dict[str, tuple[Callable[..., Any], dict[str, str]]] = {
    "force": (beams.PointLoad, {"at": "m", "force": "N"}),
    "couple": (beams.Couple, {"at": "m", "couple": "N*m"}),
    "uniform": (beams.LineLoad.uniform, {"from": "m", "to": "m", "uniform": "N/m"}),
    "rising": (beams.LineLoad.rising, {"from": "m", "to": "m", "rising": "N/m"}),
    "falling": (beams.LineLoad.falling, {"from": "m", "to": "m", "falling": "N/m"}),
}
_FLANGED = ("flange_width", "flange_thickness", "web_thickness", "web_height")
_SHAPES: dict[str, tuple[Callable[..., Any], tuple[str, ...]]] = {
    "rectangle": (sections.rectangle, ("width", "depth")),
    "circle": (sections.Circle, ("diameter",)),
    "tube": (sections.Circle, ("diameter", "inner_diameter")),
    "box": (sections.box_section, ("width", "depth", "wall")),
    "tee": (sections.tee, _FLANGED),
    "i": (sections.i_section, _FLANGED),
}


def read_figure(entry: YamlEntry, scope: Scope, picture: bytes) -> Preparer:
    if entry["image"]:
        return _illustration(entry.having("image", "description", "width", "labels"), scope, picture)
    readers = {"beam": _beam, "shaft": _shaft, "section": _section}
    makers = [(one, readers[one.key](one, scope)) for one in entry.having("image", *readers).members() if one]
    if not makers:
        raise entry.error("a figure needs an 'image', a 'beam', a 'shaft' or a 'section'.")

    def prepare(values: Values, _: object) -> Callable[[], Figure]:
        drawers = []
        for one, make in makers:
            with one.blamed():
                drawers.append(make(values))
        return lambda: stacked(*(draw() for draw in drawers))

    return prepare


def _illustration(entry: YamlEntry, scope: Scope, picture: bytes) -> Preparer:
    name = entry["image"].text()
    if not picture:
        raise entry["image"].error(f"there is no picture '{name}'. Put it beside this file, and give only its name.")
    if picture not in FINISHED:
        with entry["image"].blamed():
            require_picture(picture)
    description = scope.prose(entry["description"])
    width = _within(entry["width"], _LEAST_WIDTH, _GREATEST_WIDTH, "mm") if entry["width"] else _USUAL_WIDTH
    labels = [
        (scope.prose(label.having("text", "x", "y")["text"]), _share(label["x"]), _share(label["y"]))
        for label in entry["labels"].items()
    ]

    def draw(places: Mapping[str, object]) -> Figure:
        with entry["image"].blamed():
            backdrop = FINISHED.get(picture) or backdrop_of(picture)
        figure = Illustration(to_plain(str(Prose(description, **places))), backdrop, width * _POINTS_PER_MILLIMETRE)
        for text, across, down in labels:
            figure.write(str(Prose(text, **places)), across, down)
        return figure

    return lambda _, places: partial(draw, places)


def _share(entry: YamlEntry) -> float:
    return _within(entry, 0, 100, "%") / 100


def _printable(entry: YamlEntry, scope: Scope, unit: str) -> Term:
    term = scope.formula(entry, units.unit(unit))
    if term.dimension and all(symbol.dimension != term.dimension for symbol in term.symbols()):
        raise entry.error("this has no unit to be printed in. Make it a given, with a 'formula' and a 'unit'.")
    return term


def _within(entry: YamlEntry, low: float, high: float, unit: str) -> float:
    number, written = entry.quantity()
    if not low <= number <= high or written.printed not in ("", unit):
        raise entry.error(f"'{entry.key}' takes a number from {low} to {high}, in {unit}.")
    return number


def _made(make: Callable[..., Any], entry: YamlEntry, scope: Scope, wanted: Mapping[str, str]) -> _Maker:
    """`wanted` has the key of each of its arguments, with a unit of the right kind."""
    terms = [_printable(entry[key], scope, unit) for key, unit in wanted.items()]
    return lambda values: make(*map(values.of, terms))


def _beam(entry: YamlEntry, scope: Scope) -> _Maker:
    length = _printable(entry.having("length", "supports", "loads")["length"], scope, "m")
    supports, loads = [], []
    for support in entry["supports"].items():
        kind = support.having(*_SUPPORTS).one_of(_SUPPORTS).key
        supports.append(_made(_SUPPORTS[kind], support, scope, {kind: "m"}))
    for load in entry["loads"].items():
        make, wanted = _LOADS[load.one_of(_LOADS).key]
        loads.append(_made(make, load.having(*wanted), scope, wanted))
    if not supports:
        raise entry.error("a beam needs 'supports', as in [{pin: 0}, {roller: L}].")

    def prepare(values: Values) -> Callable[[], Figure]:
        beam = beams.LoadedBeam(
            values.of(length), [make(values) for make in supports], [make(values) for make in loads]
        )
        _ = beam.stations
        if any(isinstance(load, beams.LineLoad) and load.start >= load.end for load in beam.loads):
            raise Nonsense("a distributed load must run from left to right")
        return partial(beams.beam_figure, beam)

    return prepare


def _shaft(entry: YamlEntry, scope: Scope) -> _Maker:
    def segment(keys: list[str], *sizes: Term) -> shafts.Segment:
        return shafts.Segment(**_real_sizes(keys, sizes))

    segments = []
    for one in entry.having("segments", "fixed", "torques")["segments"].items():
        keys = [size.key for size in one.having("length", "diameter", "inner_diameter").members()]
        segments.append(_made(partial(segment, keys), one, scope, dict.fromkeys(keys, "m")))
    if not 0 < len(segments) <= 6:
        raise entry.error("a shaft needs one to six 'segments', as in [{length: L, diameter: d}].")
    fixed: Any = entry["fixed"].word(get_args(FixedEnds), "neither")
    stations = list(ascii_uppercase[: len(segments) + 1])
    torques = {one.key: _printable(one, scope, "N*m") for one in entry["torques"].having(*stations).members()}

    def prepare(values: Values) -> Callable[[], Figure]:
        loads = {station: values.of(torque) for station, torque in torques.items()}
        return partial(
            shafts.shaft_figure, [make(values) for make in segments], fixed=fixed, torques=loads, stations=stations
        )

    return prepare


def _section(entry: YamlEntry, scope: Scope) -> _Maker:
    make, keys = _SHAPES[entry["shape"].word(_SHAPES)]

    def prepare(*sizes: Term) -> Callable[[], Figure]:
        if isinstance(shape := make(*_real_sizes(keys, sizes).values()), sections.BuiltUp):
            _ = shape.section
        return partial(sections.section_figure, shape)

    return _made(prepare, entry.having("shape", *keys), scope, dict.fromkeys(keys, "m"))


def _real_sizes(keys: Sequence[str], sizes: Sequence[Term]) -> dict[str, Any]:
    named = dict(zip(keys, sizes, strict=True))
    if not all(size > 0 for size in sizes):
        raise Nonsense("every size must be greater than zero")
    if "inner_diameter" in named and "diameter" in named and named["inner_diameter"] >= named["diameter"]:
        raise Nonsense("the inner diameter must be less than the outer")
    return named
