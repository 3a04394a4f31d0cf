/** What the readers of MAT, HDF5 and NumPy files share. */
@NullMarked
package io.basin.files.arrays;

import org.jspecify.annotations.NullMarked;
