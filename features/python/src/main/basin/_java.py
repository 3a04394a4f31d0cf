"""Starts Basin in a JVM, and converts between Python's values and Java's."""
import atexit
import functools
import os
from pathlib import Path

import jpype
import numpy as np

_JARS = [str(jar) for jar in sorted((Path(__file__).parent / "jars").glob("*.jar"))]


class BasinError(RuntimeError):
    """Work that could not be done."""


class InvalidInputError(BasinError, ValueError):
    """Bad data or settings. It has the `code`, and the `source`, `line` and `column` where those are known."""

    code = source = line = column = None


def _api(name):
    return jpype.JClass("io.basin.api." + name)


@functools.cache
def analyzer():
    """Starts Basin, in the JVM that is running or in a new one with the options of BASIN_OPTS."""
    for jar in _JARS:
        jpype.addClassPath(jar)
    if not jpype.isJVMStarted():
        jpype.startJVM("--enable-native-access=ALL-UNNAMED", *os.environ.get("BASIN_OPTS", "").split(), interrupt=False)
    basin = jpype.JClass("io.basin.embedded.Basin").start()
    atexit.register(basin.close)
    return basin.analyzer()


def translated(function):
    """Raises Python's exceptions in place of Java's."""
    @functools.wraps(function)
    def call(*arguments, **keywords):
        analyzer()
        try:
            return function(*arguments, **keywords)
        except _api("InvalidInputException") as fault:
            error = InvalidInputError(str(fault.getMessage()))
            error.code = str(fault.code()).lower()
            if fault.place().isPresent():
                place = fault.place().get()
                error.source = str(place.source())
                error.line = int(place.line().getAsLong()) if place.line().isPresent() else None
                error.column = str(place.column().get()) if place.column().isPresent() else None
            raise error from None
        except _api("BasinException") as fault:
            raise BasinError(str(fault.getMessage())) from fault
        except jpype.JClass("java.io.IOException") as fault:
            raise OSError(str(fault)) from None
    return call


def path(name):
    return jpype.JClass("java.nio.file.Path").of(os.path.abspath(name))


def doubles(values):
    return jpype.JDouble[:](np.ascontiguousarray(values, dtype=float))


def array(matrix):
    return np.array([matrix.row(i).toArray() for i in range(matrix.rows())]).reshape(matrix.rows(), matrix.columns())


def constant(enumeration, word):
    constants = {str(each).lower(): each for each in _api(enumeration).values()}
    if word not in constants:
        raise InvalidInputError(f"{word!r} is none of: {', '.join(constants)}.")
    return constants[word]


def _column(name, values):
    """Dates and durations become seconds from the first of them, and text becomes codes that can tell runs apart."""
    # A data frame's own missing value is no NaN.
    numeric = getattr(getattr(values, "dtype", None), "kind", "O") in "biuf"
    values = np.asarray(values.astype(float) if numeric else values - values.min() if hasattr(values, "dt") else values)
    if values.ndim != 1:
        raise InvalidInputError(f"Column {name!r} has the shape {values.shape}. Give each column as an array of its own.")
    kind, unit = "number", ""
    if values.dtype.kind in "mM":
        kind, unit, values = "clock", "s", (values - np.nanmin(values)) / np.timedelta64(1, "s")
    elif any(isinstance(value, str) for value in values[:None if values.dtype.kind in "OU" else 0]):
        kind, values = "label", np.unique(values.astype(str), return_inverse=True)[1]
    return _api("Column")(str(name), unit, constant("Column$Kind", kind), _vector(values), jpype.JClass("java.util.Optional").empty())


def _table(columns, name="the table"):
    """A data frame's index is a column if it has a name, or is of times."""
    if not hasattr(columns, "items"):
        raise InvalidInputError("The data need names. Give a path, a data frame, or a mapping such as {'time': t, 'x': x}.")
    if hasattr(columns, "reset_index") and (any(columns.index.names) or columns.index.dtype.kind in "mM"):
        columns = columns.rename_axis([level or "time" for level in columns.index.names]).reset_index()
    return _api("Table").of(name, *(_column(*column) for column in columns.items()))


def _vector(values):
    return _api("Vector").of(doubles(values))


def _numbers(values):
    return jpype.JClass("java.util.HashMap")({name: jpype.JObject(float(value), "java.lang.Double") for name, value in values.items()})


def _several(values, one):
    return [values] if isinstance(values, one) else list(values)


def _once(convert=lambda value: value):
    return lambda value: [(convert(value),)]


def _word(enumeration):
    return _once(lambda word: constant("AnalysisRequest$" + enumeration, word))


# For each setting, the arguments of each call of the builder's method.
_CALLS = {
    **dict.fromkeys(["states", "derivatives", "inputs", "fit"], lambda names: [tuple(_several(names, str))]),
    **dict.fromkeys(["feedback", "keep", "step_of"], lambda texts: [(text,) for text in _several(texts, str)]),
    **dict.fromkeys(["time", "run", "source", "solver", "learner", "interpolator", "verifier", "samples"], _once()),
    **dict.fromkeys(["rate", "from_", "to", "confidence"], _once(float)),
    **dict.fromkeys(["discrete", "second_order"], _once(bool)),
    **dict.fromkeys(["field_kernel", "lyapunov_kernel"], _once(lambda text: _api("KernelChoice").parse(text))),
    **dict.fromkeys(["collocation", "surface"], _once(_table)),
    "parameter": lambda values: [(name, str(value)) for name, value in values.items()],
    "range": lambda ranges: [(name, _api("Range")(*map(float, ends))) for name, ends in ranges.items()],
    "angle": lambda periods: [(name, float(period)) for name, period in periods.items()],
    "fault": lambda faults: [(_numbers(fault),) for fault in _several(faults, dict)],
    "before": _once(_numbers),
    "domain": _once(lambda sides: _api("Box")(*map(_vector, zip(*sides)))),
    "equilibrium": _once(_vector),
    "orders": _once(lambda order: _api("Orders").of(order)),
    "model": _once(lambda model: model.java),
    "time_limit": _once(lambda seconds: jpype.JClass("java.time.Duration").ofNanos(round(seconds * 1e9))),
    "method": _word("Method"),
    "function": _word("LyapunovFunction"),
    "weighting": _word("Weighting"),
    "prefer": _word("Preference"),
}


def request(data, settings):
    builder = _api("AnalysisRequest").builder()
    for number, each in enumerate(data, 1):
        if isinstance(each, (str, os.PathLike)):
            builder.file(path(each))
        else:
            builder.table(_table(each, f"table {number}"))
    for name, value in settings.items():
        if name not in _CALLS:
            raise TypeError(f"{name!r} is no setting. The settings are: {', '.join(sorted(_CALLS))}.")
        first, *others = name.split("_")
        method = getattr(builder, "from_" if name == "from_" else first + "".join(word.title() for word in others))
        for arguments in _CALLS[name](value):
            method(*arguments)
    return builder.build()
