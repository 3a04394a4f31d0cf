/** The Gaussian kernel. */
@NullMarked
package io.basin.kernel.gaussian;

import org.jspecify.annotations.NullMarked;
