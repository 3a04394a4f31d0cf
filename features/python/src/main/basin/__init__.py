"""Regions of attraction from measurements, equations and FMUs. It needs Java 17 or later.

    result = basin.analyze({"time": t, "angle": angle, "speed": speed})
    result.has_region, result.model.contains([0.6, -0.2])
"""
import json

import numpy as np

from . import _java
from ._java import BasinError, InvalidInputError

__all__ = ["analyze", "load", "load_result", "Result", "Model", "BasinError", "InvalidInputError"]


@_java.translated
def analyze(*data, **settings):
    """Finds a region. Each of the data is a file's path, a data frame, or a mapping from names to arrays.

    The settings are the methods of Java's AnalysisRequest.Builder, in snake case: confidence=0.99, inputs=["u"],
    parameter={"u": 0}, domain=[(-1, 1), (-2, 2)], keep=["x < 1"], fault=[{"u": 1}].
    """
    job = _java.analyzer().submit(_java.request(data, settings))
    try:
        return Result(job.await_())
    finally:
        job.cancel()


@_java.translated
def load(path):
    """Opens a model.json."""
    return Model(_java.analyzer().load(_java.path(path)))


@_java.translated
def load_result(folder):
    """Opens the folder of a saved result."""
    return Result(_java.analyzer().loadResult(_java.path(folder)))


class Result:
    """The outcome of an analysis. `data` is the content of result.json, and `java` the Analysis itself."""

    def __init__(self, analysis):
        self.java = analysis
        self.data = json.loads(str(analysis.toJson()))
        self.has_region = bool(analysis.hasRegion())
        self.reason = str(analysis.reason())
        self.warnings = self.data["warnings"]
        self.figures = {str(name): float(value) for name, value in analysis.figures().items()}
        self.next_states = _java.array(analysis.nextStates())
        self.model = Model(analysis.model().get()) if analysis.model().isPresent() else None

    @_java.translated
    def outline(self):
        """Returns the curves around the region and its core, each with its "set", its "plane" and its "states"."""
        return [{"set": str(curve.set()).lower(), "plane": [int(k) for k in curve.plane()], "states": _java.array(curve.states())}
                for curve in self.java.outline()]

    @_java.translated
    def save(self, folder):
        """Writes the result, the model and the report."""
        self.java.save(_java.path(folder))

    def __str__(self):
        return str(self.java.summary())


class Model:
    """A field, a Lyapunov function and its region. Each method takes one state, or an array with a state in each row."""

    def __init__(self, model):
        self.java = model
        self.states = [str(name) for name in model.states()]

    def contains(self, state):
        """Says whether a state is in the region, core included."""
        return self._each(lambda x: bool(self.java.contains(x)), state)

    def locate(self, state):
        """Returns "outside", "region" or "core"."""
        return self._each(lambda x: str(self.java.locate(x)).lower(), state)

    def margin(self, state):
        """Returns how much of the region is left: 1 at rest, 0 at its edge, and not above 0 anywhere outside."""
        return self._each(lambda x: float(self.java.margin(x)), state)

    def value(self, state):
        """Returns V."""
        return self._each(lambda x: float(self.java.value(x)), state)

    def field(self, state):
        """Returns the derivative or, for a map, the next state."""
        return self._each(lambda x: np.array(self.java.field(x).toArray()), state)

    @_java.translated
    def export(self, language, name="basin"):
        """Returns source in "c", "python", "modelica" or "java"."""
        return str(self.java.export(_java.constant("Model$Language", language), name))

    @_java.translated
    def save(self, path):
        """Writes the model as JSON."""
        self.java.save(_java.path(path))

    @_java.translated
    def _each(self, answer, state):
        """A data frame's columns are taken by their names."""
        states = np.asarray(state[self.states] if hasattr(state, "columns") else state, dtype=float)
        return answer(_java.doubles(states)) if states.ndim < 2 else np.array([answer(_java.doubles(x)) for x in states])
