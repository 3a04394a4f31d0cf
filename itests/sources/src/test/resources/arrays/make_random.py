"""Writes seeded random files, each with the values that h5py, netCDF4, NumPy or SciPy read back from it.

    python make_random.py random.zip 12         the set that RandomFilesTest reads
    python make_random.py many.zip 500 1000     500 of each kind, from seed 1000; test with -Dbasin.random=many.zip

It also needs hdf5plugin and hdf5storage, whose version 0.1 needs NumPy 1.

FILE.tsv has a line "column, name, unit, relative tolerance, values" for each column that FILE must give, and a line
"listed, name" for each thing that a note must name. Those tools give a fill value where nothing was written; the files
here record what was written, and expect NaN elsewhere. A MAT file of version 7.3 is written by hdf5storage, and must give
what SciPy reads from its twin of version 5.
"""
import ctypes
import functools
import itertools
import os
import sys
import tempfile
import warnings
import zipfile
import zlib

import h5py
import hdf5plugin
import hdf5storage
import netCDF4
import numpy as np
import scipy.io
import scipy.sparse

INTEGERS = ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"]
REALS = INTEGERS + ["f2", "f4", "f8", "f8", "?"]


class Case:
    """A source of random choices, and what is expected of the file that is made with them."""

    def __init__(self, kind, seed):
        self.seed = seed
        self.rng = np.random.default_rng([zlib.crc32(kind.encode()), seed])
        self.lines = []

    def pick(self, *options):
        return options[self.rng.integers(len(options))]

    def chance(self, share):
        return self.rng.random() < share

    def between(self, low, high):
        return int(self.rng.integers(low, high + 1))

    def real_type(self):
        return np.dtype(self.pick("<", ">") + self.pick(*REALS))

    def record_type(self, depth=0):
        fields = []
        for k in range(self.between(1, 4)):
            name = self.pick("f", "a b", "it's", "θ") + str(k)
            if depth < 2 and self.chance(0.2):
                fields.append((name, self.record_type(depth + 1)))
            elif k > 0 and self.chance(0.2):
                fields.append((name, self.pick("S5", "c16")))
            elif self.chance(0.2):
                fields.append((name, self.real_type(), (self.between(2, 3),)))
            else:
                fields.append((name, self.real_type()))
        return np.dtype(fields, align=self.chance(0.5))

    def shape(self, longest=40):
        n, m = self.between(5, longest), self.between(2, 4)
        return self.pick((n,), (n,), (n, m), (n, m), (m, n), (m, n), (m, m), (n, 1), (1, n), (m, 1, n), (1, n, m))

    def values(self, shape, dtype):
        """Covers the whole range of an integer type, and the subnormal numbers of a floating one."""
        dtype = np.dtype(dtype)
        array = np.zeros(shape, dtype)
        if dtype.names:
            for name in dtype.names:
                array[name] = self.values(array[name].shape, dtype[name].base)
        elif dtype.kind in "iu":
            limits = np.iinfo(dtype)
            array[...] = self.rng.integers(limits.min, limits.max, shape, dtype.newbyteorder("="), endpoint=True)
        elif dtype.kind == "f":
            array[...] = self.rng.normal(size=shape) * self.pick(1, 1, 1000, np.finfo(dtype).tiny)
        elif dtype.kind != "S":
            array[...] = self.rng.random(shape) < 0.5
        return array

    def column(self, name, values, unit="", tolerance=0):
        numbers = " ".join("NaN" if x != x else repr(x) for x in np.asarray(values, float).tolist())
        self.lines.append(f"column\t{name or 1}\t{unit}\t{tolerance}\t{numbers}")

    def listed(self, name):
        self.lines.append(f"listed\t{name}")

    def expect(self, name, array, missing=False, **how):
        """Applies the rules of docs/data-formats.md: a column for each field, and for each line along the shorter side."""
        missing = np.broadcast_to(missing, array.shape)
        if array.dtype.names:
            for field in array.dtype.names:
                inner = missing.reshape(missing.shape + (1,) * array.dtype[field].ndim)
                self.expect(joined(name, field), array[field], inner, **how)
        elif array.dtype.kind in "ScU" or array.squeeze().ndim > 2:
            self.listed(name)
        else:
            array = np.where(missing, np.nan, array.astype(float)).squeeze()
            if array.ndim == 1:
                self.column(name, array, **how)
            else:
                for k, line in enumerate(array if array.shape[0] < array.shape[1] else array.T):
                    self.column(joined(name, k + 1), line, **how)


def joined(outer, inner):
    return f"{outer}.{inner}" if outer else str(inner)


def open_hdf5(case, path):
    libver = ("earliest", "latest", ("v110", "v110"), ("v108", "latest"), ("v112", "v112"), "latest")[case.seed % 6]
    return h5py.File(
        path, "w", libver=libver, track_order=case.chance(0.3), userblock_size=case.pick(None, None, 512, 16384))


def with_unfiltered_edges(group, name):
    """Makes a data set again with H5D_CHUNK_DONT_FILTER_PARTIAL_CHUNKS, which h5py has no option for."""
    old = group[name].id
    datatype, space, creation = old.get_type(), old.get_space(), old.get_create_plist()
    assert ctypes.CDLL(h5py.h5p.__file__).H5Pset_chunk_opts(ctypes.c_int64(creation.id), 2) == 0
    del group[name]
    return h5py.Dataset(h5py.h5d.create(group.id, name.encode(), datatype, space, creation))


def chunked(case, group, name):
    """Any index that the shape and the library's version lead to, with filters, growth, and chunks left unwritten."""
    dtype = case.record_type() if case.chance(0.15) else case.real_type()
    shape = (case.between(5, 40),) if dtype.names else case.shape(case.pick(40, 40, 300))
    chunks = shape if case.chance(0.1) else tuple(case.between(1, min(side, case.pick(2, 9, 60))) for side in shape)
    maxshape = tuple(case.pick(side, side, side + case.between(1, 9), None) for side in shape)
    options = {}
    implicit = None not in maxshape and case.chance(0.3)
    if implicit:
        options["dcpl"] = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        options["dcpl"].set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    elif case.chance(0.6):
        options.update(compression=case.pick("gzip", "lzf", None), shuffle=case.chance(0.5), fletcher32=case.chance(0.3))
    elif case.chance(0.4):
        block = case.pick(0, 8, 16)
        options.update(case.pick(
            hdf5plugin.LZ4(nbytes=8 * block), hdf5plugin.Bitshuffle(block), hdf5plugin.Bitshuffle(block, cname="none")))
    if dtype.kind == "f" and case.chance(0.4):
        options["fillvalue"] = case.pick(np.nan, -9999)
    grows = not implicit and case.chance(0.5)
    data = group.create_dataset(
        name, (1,) * len(shape) if grows else shape, dtype, chunks=chunks, maxshape=maxshape, **options)
    data.resize(shape)
    raw_edges = "shuffle" in options and group.file.libver[0] not in ("earliest", "v108") and case.chance(0.3)
    if raw_edges:
        data = with_unfiltered_edges(group, name)
    values = case.values(shape, dtype)
    # Zeros that lead up to an unwritten chunk count as unwritten, so only data without zeros get gaps.
    gaps = 0.3 if not implicit and not dtype.names and values.all() and case.chance(0.4) else 0
    skips = "compression" in options and not dtype.names and case.chance(0.3)
    missing = np.ones(shape, bool)
    for origin in itertools.product(*(range(0, side, step) for side, step in zip(shape, chunks))):
        part = tuple(slice(start, start + step) for start, step in zip(origin, chunks))
        if any(origin) and case.chance(gaps):
            continue
        missing[part] = False
        if skips and values[part].shape == chunks and case.chance(0.5):
            mask = 2 ** data.id.get_create_plist().get_nfilters() - 1
            data.id.write_direct_chunk(origin, values[part].tobytes(), filter_mask=mask)
        else:
            data[part] = values[part]
    return missing


def hdf5_chunks(case, path):
    with open_hdf5(case, path) as file:
        missing = {f"d{k}": chunked(case, file, f"d{k}") for k in range(5)}
    with h5py.File(path) as file:
        for name, unwritten in missing.items():
            case.expect(name, file[name][...], unwritten)


def hdf5_pages(case, path):
    """So many chunks that the arrays which index them have pages and super blocks, and that B-trees are deep."""
    n = case.pick(1100, 3000, 9000, 140_000)
    axis = case.pick(0, 1)
    shape = (n, 2) if axis == 0 else (2, n)
    along_samples = tuple(None if k == axis else 3 for k in range(2))
    maxshape = (shape, along_samples, (None, None))[case.seed % 3]
    missing = np.ones(shape, bool)
    with h5py.File(path, "w", libver=case.pick("latest", "latest", ("v110", "v110"), "earliest")) as file:
        data = file.create_dataset(
            "d", shape, "u1", chunks=(1, 1), maxshape=maxshape, compression=case.pick(None, "gzip"))
        for start in [0, n - 30] + [case.between(0, n - 1) for _ in range(4)]:
            rows = slice(start, start + case.pick(30, 30, 1500))
            part = (rows, slice(None)) if axis == 0 else (slice(None), rows)
            data[part] = case.rng.integers(1, 4, missing[part].shape)
            missing[part] = False
    with h5py.File(path) as file:
        case.expect("d", file["d"][...], missing)


def hdf5_names(case, path):
    """A group with gaps among its names, and so many bytes of them that its fractal heap has tables within tables."""
    names = [f"{k} {'x' * case.between(2000, 3500)}" for k in range(case.pick(12, 250))]
    with h5py.File(path, "w", libver="latest") as file:
        for name in names:
            file[name] = h5py.SoftLink("/nowhere")
        file["last"] = case.values(9, "f8")
        for name in names[3:9]:
            del file[name]
    with h5py.File(path) as file:
        case.expect("last", file["last"][...])


def unreadable(case, file, name):
    kind = case.pick("scaleoffset", "unallocated", "no chunks", "empty", "virtual", "link", "text", "cube", "long", "complex")
    if kind == "scaleoffset":
        file.create_dataset(name, data=np.arange(20), scaleoffset=0)
    elif kind in ("unallocated", "no chunks"):
        file.create_dataset(name, (20,), "f8", chunks=(5,) if kind == "no chunks" else None)
    elif kind == "virtual":
        layout = h5py.VirtualLayout((20,), "f8")
        layout[:] = h5py.VirtualSource("other.h5", "x", (20,))
        file.create_virtual_dataset(name, layout)
    else:
        file[name] = {
            "empty": np.zeros((0, 3)), "link": h5py.SoftLink("/nowhere"), "text": ["a", "bc"],
            "cube": np.ones((2, 3, 4)), "long": np.ones(9, np.longdouble), "complex": np.ones(9, complex)}[kind]
    case.listed(name.replace("/", "."))


def hdf5_types(case, path):
    """Datatypes in compact and contiguous storage, in nested groups that are small or large, beside what cannot be read."""
    units = {}
    with open_hdf5(case, path) as file:
        for k in range(case.pick(4, 4, 25)):
            name = case.pick("", "", "rig/", "rig/#2/") + f"d{k}"
            dtype = case.record_type() if case.chance(0.4) else case.real_type()
            values = case.values((case.between(5, 12),) if dtype.names else case.shape(12), dtype)
            if dtype.kind in "iu" and case.chance(0.3):
                dtype = h5py.enum_dtype({"off": 0, "on": 1, "fault": 100}, dtype.newbyteorder("="))
                values = case.rng.choice([0, 1, 100], values.shape).astype(dtype)
            if case.chance(0.2):
                file[f"type{k}"] = dtype
                dtype = file[f"type{k}"]
            layout = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
            layout.set_layout(case.pick(h5py.h5d.COMPACT, h5py.h5d.CONTIGUOUS))
            data = file.create_dataset(name, data=values, dtype=dtype, dcpl=layout)
            for extra in range(case.pick(0, 0, 12)):
                data.attrs[f"a{extra}"] = case.pick(1.5, "text", np.arange(case.pick(3, 900)))
            units[name] = "" if values.dtype.names else case.pick("", "m/s", "°C")
            if units[name]:
                data.attrs["units"] = case.pick(units[name], np.bytes_(units[name].encode()))
        for k in range(2):
            unreadable(case, file, case.pick("", "rig/") + f"odd{k}")
    with h5py.File(path) as file:
        for name, unit in units.items():
            case.expect(name.replace("/", "."), file[name][...], unit=unit)


def netcdf(case, path):
    n = case.between(8, 40)
    names = []
    with netCDF4.Dataset(path, "w", format=case.pick("NETCDF4", "NETCDF4", "NETCDF4_CLASSIC")) as file:
        classic = file.data_model != "NETCDF4"
        file.createDimension("sample", case.pick(n, None))
        file.createDimension("channel", 3)
        file.history = "made " * case.pick(1, 2000)
        group = file if classic or case.chance(0.6) else file.createGroup("rig")
        for k in range(case.pick(4, 10)):
            dtype = np.dtype(case.pick("f4", "f8", "i2", *(INTEGERS[:3] if classic else INTEGERS)))
            axes = case.pick(("sample",), ("sample", "channel"), ("sample",) if classic else ("channel", "sample"))
            rows = n if k == 0 or case.chance(0.6) else case.between(4, n)
            values = case.values(tuple(rows if axis == "sample" else 3 for axis in axes), dtype)
            unsigned = dtype.kind == "i" and case.chance(0.25)
            fill = values.flat[1] if unsigned or case.chance(0.5) else None
            name = "sample" if k == 0 and len(axes) == 1 and group is file and case.chance(0.5) else f"v{k}"
            variable = group.createVariable(
                name, dtype, axes, fill_value=fill, zlib=case.chance(0.5), fletcher32=case.chance(0.3))
            variable.set_auto_maskandscale(False)
            variable[tuple(slice(side) for side in values.shape)] = values
            if unsigned:
                variable._Unsigned = "true"
            if case.chance(0.3):
                variable.missing_value = values.ravel()[2:case.pick(3, 4)]
            ordered = np.sort(values.ravel().view(dtype.str.replace("i", "u") if unsigned else dtype)).view(dtype)
            for bound, value in case.pick(
                    {}, {}, {"valid_range": ordered[[1, -2]]}, {"valid_min": ordered[1]}, {"valid_max": ordered[-2]}).items():
                variable.setncattr(bound, value)
            for factor in ("scale_factor", "add_offset"):
                if case.chance(0.4):
                    variable.setncattr(factor, case.pick(np.float32, np.float64)(case.rng.normal()))
            if case.chance(0.5):
                variable.units = case.pick("rad", "m s-1")
            names.append(joined(group.path[1:], name))
    with netCDF4.Dataset(path) as file:
        for name in names:
            variable = file[name.replace(".", "/")]
            # netCDF-C 4.10 shifts the rows of a variable that ends before its unlimited last axis, if all are read at once.
            values = np.ma.stack([variable[k] for k in range(3)]) if variable.dimensions[0] == "channel" else variable[...]
            # netCDF4 unpacks in single precision if the attributes have that, where a subnormal result has fewer digits.
            largest = np.abs(values.compressed().astype(float)).max(initial=0) or 1
            packed = {"scale_factor", "add_offset"} & set(variable.ncattrs())
            case.expect(name, values.data, np.ma.getmaskarray(values), unit=getattr(variable, "units", ""),
                        tolerance=1e-6 + 2.0 ** -149 / largest if packed else 0)


def numpy_array(case):
    dtype = case.record_type() if case.chance(0.4) else case.real_type()
    values = case.values((case.between(5, 20),) if dtype.names else case.shape(20), dtype)
    return np.asfortranarray(values) if case.chance(0.5) else values


def npy(case, path):
    """Any version of the format, with headers as other programs spell them, and with arrays saved one after another."""
    values = numpy_array(case)
    copies = case.pick(1, 1, 3) if values.ndim == 2 and min(values.shape) > 1 else 1
    with open(path, "wb") as file:
        for _ in range(copies):
            if values.dtype.names or case.chance(0.5):
                np.lib.format.write_array(file, values, (3, 0) if values.dtype.names else case.pick((1, 0), (2, 0)))
            else:
                entries = list(np.lib.format.header_data_from_array_1_0(values).items())
                header = repr(dict(entries[k] for k in case.rng.permutation(3)))
                header = header.replace(" ", case.pick("", "  ")).replace("'", case.pick("'", '"')) + "\n"
                file.write(b"\x93NUMPY\1\0" + len(header).to_bytes(2, "little") + header.encode() + values.tobytes("A"))
    with open(path, "rb") as file:
        arrays = [np.load(file) for _ in range(copies)]
    if copies == 1:
        case.expect("", arrays[0])
    else:
        runs = [array.T if array.shape[0] < array.shape[1] else array for array in arrays]
        case.expect("", np.concatenate(runs))
        case.column("run", np.repeat([1, 2, 3], len(runs[0])))


def npz(case, path):
    arrays = {f"a{k}": numpy_array(case) for k in range(4)}
    ticks = case.pick("ns", "us", "10ms", "s", "h", "W", "ps")
    arrays["elapsed"] = np.arange(7).astype(f"m8[{ticks}]")
    arrays["elapsed"][3] = "NaT"
    arrays["odd"] = case.pick(np.ones((2, 3, 4)), np.zeros(0), np.array(["a", "bc"]), np.arange(5).astype("m8[M]"))
    with open(path, "wb") as file:
        case.pick(np.savez, np.savez_compressed)(file, **arrays)
    with np.load(path) as file:
        for k in range(4):
            case.expect(f"a{k}", file[f"a{k}"])
        case.column("elapsed", file["elapsed"] / np.timedelta64(1, "s"), "s", 1e-15)
        case.listed("odd")


def cells(rows):
    array = np.empty((len(rows), len(rows[0])), object)
    for index in np.ndindex(array.shape):
        array[index] = rows[index[0]][index[1]]
    return array


def mat(case, path, hdf5=False):
    """Each numeric class, structs in structs, and runs as cells, as a grid of times and values, and as structs."""
    classes = INTEGERS + ["f4", "f8", "?"]
    lengths = [case.between(5, 20) for _ in range(case.between(2, 4))]
    if case.chance(0.3):
        lengths = [lengths[0]] * len(lengths)
    wide, transposed = case.chance(0.5), case.chance(0.5)
    lost = case.between(0, len(lengths))
    layout = case.pick("cell", "grid", "structs")
    if layout == "cell":
        runs = cells([[case.values((3, n) if wide else (n, 3), "f8") for n in lengths]])
        runs = np.insert(runs, lost, None, axis=1)
        runs[0, lost] = case.pick(np.ones((9, 3), complex), np.ones((2, 3, 4)), "a note", np.zeros((0, 0)))
    elif layout == "grid":
        runs = cells([[np.cumsum(1 + case.rng.random(n) * case.pick(0, 1)), case.values(n, "f8")] for n in lengths])
    else:
        runs = np.array([[(case.values(n, "f8"), case.rng.normal(), "a rig") for n in lengths]],
                        [("x", object), ("load", object), ("title", object)])
    variables = {f"v{k}": case.values(case.shape(20), case.pick(*classes)) for k in range(3)}
    variables["rig"] = {"motor": {"w": case.values(case.shape(20), case.pick(*classes))}, "name": case.pick("a", "θ°")}
    variables["odd"] = case.pick(scipy.sparse.eye(5), np.ones(5, complex), np.zeros((0, 3)), cells([["a"]]))
    variables["runs"] = runs.T if transposed else runs
    vectors = case.pick("row", "column")
    scipy.io.savemat(path, variables, do_compression=case.chance(0.5), oned_as=vectors)

    file = scipy.io.loadmat(path)
    if hdf5:
        variables["odd"] = np.ones(5, complex)
        hdf5storage.savemat(path, variables, oned_as=vectors, store_python_metadata=False, truncate_existing=True)
    for k in range(3):
        case.expect(f"v{k}", file[f"v{k}"])
    case.expect("rig.motor.w", file["rig"][0, 0]["motor"][0, 0]["w"])
    case.listed("odd")
    runs = file["runs"].T if transposed else file["runs"]
    numbers = np.arange(len(lengths)) + 1
    if layout == "cell":
        case.expect("runs", np.concatenate([run.T if wide else run for run in np.delete(runs[0], lost)]))
        case.listed(f"runs{{{lost + 1}}}")
        numbers += numbers > lost
    elif layout == "grid":
        for k in range(2):
            case.column(f"runs.{k + 1}", np.concatenate([cell.ravel() for cell in runs[:, k]]))
    else:
        case.column("runs.x", np.concatenate([run["x"].ravel() for run in runs[0]]))
        case.column("runs.load", np.repeat([run["load"].item() for run in runs[0]], lengths))
        case.listed("runs{1}.title")
    case.column("run", np.repeat(numbers, lengths))


KINDS = {"chunks.h5": hdf5_chunks, "pages.h5": hdf5_pages, "names.h5": hdf5_names, "types.h5": hdf5_types,
         "variables.nc": netcdf, "array.npy": npy, "arrays.npz": npz, "variables.mat": mat,
         "v73.mat": functools.partial(mat, hdf5=True)}


def main(target, count, first=0):
    warnings.simplefilter("ignore")
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as archive, \
            tempfile.TemporaryDirectory() as folder:
        for seed, (kind, write) in itertools.product(range(int(first), int(first) + int(count)), KINDS.items()):
            case, name = Case(kind, seed), f"{seed}-{kind}"
            path = os.path.join(folder, name)
            write(case, path)
            archive.write(path, name)
            archive.writestr(name + ".tsv", "\n".join(case.lines) + "\n")
            os.remove(path)


if __name__ == "__main__":
    main(*sys.argv[1:])
