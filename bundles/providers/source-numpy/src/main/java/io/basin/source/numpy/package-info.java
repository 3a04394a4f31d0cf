/** The source of NumPy's files. */
@NullMarked
package io.basin.source.numpy;

import org.jspecify.annotations.NullMarked;
