/** Loads OpenBLAS and calls it through JavaCPP. */
@NullMarked
package io.basin.openblas.binding;

import org.jspecify.annotations.NullMarked;
