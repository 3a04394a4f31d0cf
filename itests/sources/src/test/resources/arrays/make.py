"""Writes the files in this folder with NumPy, SciPy, h5py and hdf5storage, which are independent of Basin's readers."""
import h5py
import hdf5storage
import numpy as np
import scipy.io

t = np.arange(5) / 4
x = np.stack([10 + t, 20 + t], axis=1)


def cell(*members):
    array = np.empty((len(members), 1), dtype=object)
    for i, member in enumerate(members):
        array[i, 0] = member
    return array


def structs(**fields):
    return np.array([list(zip(*fields.values()))], dtype=[(name, object) for name in fields])


variables = {
    "tall": x,
    "wide": x.T.astype("float32"),
    "count": np.arange(5, dtype="uint8") + 251,
    "gain": 2.5,
    "title": "a rig",
    "phasor": t * 1j,
    "log": {"time": t, "signals": structs(values=[x[:, :1], x], label=["speed", ""])},
    "runs": cell(x[:4].T, x[1:4].T),
    "trials": structs(t=[t[:4], t[:3]], y=[-t[:4], -t[:3]]),
}
scipy.io.savemat("v5.mat", variables)
scipy.io.savemat("v7.mat", variables, do_compression=True)
hdf5storage.savemat("v73.mat", variables, store_python_metadata=False, truncate_existing=True)

records = np.array(list(zip(t, [-1, -2, -3, -4, -5])), dtype=[("t", "<f8"), ("n", ">i2")])
np.save("matrix.npy", x)
np.save("objects.npy", cell(x, t))
np.savez_compressed(
    "arrays.npz",
    tall=np.asfortranarray(x),
    wide=x.T.astype(">f4", order="C"),
    count=variables["count"],
    rows=records,
    elapsed=(1000 * t).astype("timedelta64[ms]"),
    phasor=t * 1j,
)
with h5py.File("groups.h5", "w") as file:
    file.create_dataset("tall", data=x, chunks=(2, 2), compression="gzip", shuffle=True)
    file.create_dataset("wide", data=x.T.astype(">f4"), compression="lzf")
    file["count"] = variables["count"]
    file["rig/rows"] = records
    file["phasor"] = t * 1j
    file["elsewhere"] = h5py.ExternalLink("v73.mat", "/tall")
