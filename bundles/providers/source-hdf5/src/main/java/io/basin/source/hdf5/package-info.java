/** The source of HDF5 files, and so of MAT files of version 7.3. */
@NullMarked
package io.basin.source.hdf5;

import org.jspecify.annotations.NullMarked;
