/**
 * The source of HDF5 files, and so of netCDF-4 and of MAT files of version 7.3. Names follow the HDF5 File Format
 * Specification.
 *
 * <p>jhdf reads the superblock, symbol tables, B-trees of version 1, local and global heaps, and most filters. The rest is read
 * here: jhdf 0.13 misplaces the chunks of data sets that can grow, ignores the masks of skipped filters, lacks the newer
 * versions of datatypes and layouts, and gives up a whole group for one member that it does not know.
 */
@NullMarked
package io.basin.source.hdf5;

import org.jspecify.annotations.NullMarked;
