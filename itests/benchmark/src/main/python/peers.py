"""The peers of the speed benchmark. Each command prints one JSON object. Needs scikit-learn and SciPy."""
import json
import math
import statistics
import sys
import time

import numpy as np
import scipy
import sklearn
from scipy.integrate import odeint
from scipy.linalg import lapack, toeplitz
from scipy.optimize import least_squares
from sklearn.kernel_approximation import Nystroem
from sklearn.kernel_ridge import KernelRidge
from sklearn.linear_model import Ridge
from sklearn.pipeline import make_pipeline
from threadpoolctl import threadpool_info


def seconds(repeats, action, prepare=lambda: None):
    """Returns the median time of an action. Where it is repeated, a first call warms up and does not count."""
    times = []
    for _ in range(repeats + (repeats > 1)):
        argument = prepare()
        start = time.perf_counter()
        action(argument)
        times.append(time.perf_counter() - start)
    return statistics.median(times[-repeats:])


def describe():
    libraries = [f"{pool['internal_api']} {pool['version']}, kernel {pool.get('architecture', 'unknown')}, "
                 f"{pool['num_threads']} threads" for pool in threadpool_info() if pool["user_api"] == "blas"]
    return {"text": f"scikit-learn {sklearn.__version__}, SciPy {scipy.__version__}; BLAS: {'; '.join(libraries)}"}


def cholesky(repeats, order):
    """Times dpotrf alone: in place, with no transposing or zeroing, and on whichever triangle is quicker."""
    matrix = toeplitz(1 / (1 + np.arange(int(order)))).T
    work = np.empty_like(matrix, order="F")

    def factorise(lower):
        if lapack.dpotrf(work, lower=lower, clean=0, overwrite_a=1)[1] != 0:
            raise ArithmeticError("dpotrf refused the matrix.")

    return {"seconds": min(seconds(int(repeats), lambda _: factorise(lower), lambda: np.copyto(work, matrix))
                           for lower in (0, 1))}


def pairs(path):
    """Reads two states and two derivatives, a column after another, as big-endian doubles."""
    columns = np.fromfile(path, dtype=">f8").reshape(4, -1).astype(float)
    return np.ascontiguousarray(columns[:2].T), np.ascontiguousarray(columns[2:].T)


def fit(repeats, method, samples, probes, radius, ridge):
    gamma = 0.5 / float(radius) ** 2
    model = {
        "KernelRidge": KernelRidge(kernel="rbf", gamma=gamma, alpha=float(ridge)),
        "Nystroem": make_pipeline(Nystroem(kernel="rbf", gamma=gamma, n_components=100, random_state=1),
                                  Ridge(alpha=float(ridge), fit_intercept=False, copy_X=False)),
    }[method]
    x, y = pairs(samples)
    taken = seconds(int(repeats), lambda _: model.fit(x, y))
    points, truth = pairs(probes)
    return {"seconds": taken, "error": float(np.sqrt(np.mean((model.predict(points) - truth) ** 2)))}


def parameters(repeats, path, *values):
    """Fits the generator's M, D and P, and each run's first state, by simulation. Takes the guesses, and then the truth."""
    guesses, truth = np.array(values, dtype=float).reshape(2, 3)
    rows = np.fromfile(path, dtype=">f8").reshape(5, -1).T.astype(float)
    runs = [rows[rows[:, 0] == run, 1:] for run in np.unique(rows[:, 0])]

    def field(x, _, u, inertia, damping, line):
        return x[1], (0.6 + u - line * math.sin(x[0]) - damping * x[1]) / inertia

    def simulated(run, first, theta):
        states, edges = [first], [0, *(np.flatnonzero(np.diff(run[:, 3])) + 1), len(run) - 1]
        for begin, end in zip(edges, edges[1:]):
            states.extend(odeint(field, states[-1], run[begin:end + 1, 0], (run[begin, 3], *theta))[1:])
        return np.array(states)

    def residuals(unknowns):
        return np.concatenate([(simulated(run, first, unknowns[:3]) - run[:, 1:3]).ravel()
                               for run, first in zip(runs, unknowns[3:].reshape(-1, 2))])

    start, found = np.concatenate([guesses, *(run[0, 1:3] for run in runs)]), []
    taken = seconds(int(repeats), lambda _: found.append(least_squares(residuals, start, diff_step=1e-5).x[:3]))
    return {"seconds": taken, "error": float(np.abs(found[-1] / truth - 1).max())}


if __name__ == "__main__":
    commands = {"describe": describe, "cholesky": cholesky, "fit": fit, "parameters": parameters}
    print(json.dumps(commands[sys.argv[1]](*sys.argv[2:])))
