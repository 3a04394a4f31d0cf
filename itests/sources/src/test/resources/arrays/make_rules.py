"""Writes the files of ArrayRulesTest into the folder "rules". In them, t = 0, 0.1, ..., 1.9."""
import os

import h5py
import hdf5plugin
import netCDF4
import numpy as np
import scipy.io
import scipy.sparse

from make_random import cells

os.chdir("rules")
t = np.arange(20) / 10
x, v = np.cos(5 * t), np.sin(5 * t)

with h5py.File("fills.h5", "w", libver="latest") as file:
    file.create_dataset("stopped", (20,), "f8", chunks=(5,))[:7] = 1 + t[:7]
    file.create_dataset("marked", (20,), "f8", fillvalue=-9999)[:7] = 1 + t[:7]
    file.create_dataset("switch", data=np.arange(20) % 2, fillvalue=1)
    file.create_dataset("idle", (20, 2), "f8", chunks=(5, 1))[:10] = np.stack([1 + t[:10], 0 * t[:10]], axis=1)
    file.create_dataset("summed", data=np.full(20, 0x5A5A, "u2"), fletcher32=True)
    file.create_dataset("zstd", data=t, **hdf5plugin.Zstd())
    file["loop"] = file["/"]
    file.attrs["gain"] = 2.5

with h5py.File("clocks.h5", "w") as file:
    for group, time in {"a": t, "b": t + 0.01, "slow": 2 * t}.items():
        file[group + "/time"], file[group + "/x"] = time, x
    file["short/t"], file["short/states"] = t[:10], np.outer(t[:10], 1 + t)
    file["span/t"], file["span/states"] = [0, 1], np.stack([t[:9], x[:9]], axis=1)

with netCDF4.Dataset("ranges.nc", "w") as file:
    file.createDimension("time", 4)
    file.createVariable("time", "f8", ("time",)).units = "seconds since 2024-01-01"
    for name, dtype, values, attributes in [
        ("time", None, [0, 1, 2, 3], {}),
        ("level", "i2", [0, 100, 200, 300], {"scale_factor": 0.01, "valid_range": [0.5, 2.5]}),
        ("flow", "f4", [1, 1e20, 3, 4], {"missing_value": 1e20}),
        ("odd", "i2", [1, 2, 3, 4], {"scale_factor": "a tenth"}),
    ]:
        variable = file.createVariable(name, dtype, ("time",)) if dtype else file[name]
        variable[:] = values
        variable.setncatts(attributes)

rising = 1 - np.exp(-3 * t)
for name, runs in {
    "line": cells([[t, x, t[:9], v[:9]]]),
    "decays": cells([[rising, 1 - rising]]),
    "pairs": cells([[x, v], [x[:9], v[:9]]]),
    "loads": cells([[0.3, np.stack([x, v], axis=1)], [0.6, np.stack([x, v], axis=1)]]),
    "brief": cells([[np.stack([x, v, t], axis=1), np.array([[1, 2, 3], [4, 5, 6]])]]),
    "lacking": np.array([[(x, v, 0.1), (x[:9], np.zeros(0), 0.1)]], [("x", object), ("v", object), ("dt", object)]),
}.items():
    scipy.io.savemat(name + ".mat", {"c": runs}, do_compression=True)

with open("twice.mat", "wb") as file:
    scipy.io.savemat(file, {"x": x})
    scipy.io.savemat(file, {"x": t})
with open("samples.npy", "wb") as file:
    for sample in zip(t, x):
        np.save(file, sample)
scipy.sparse.save_npz("sparse.npz", scipy.sparse.eye(5, format="csr"))
