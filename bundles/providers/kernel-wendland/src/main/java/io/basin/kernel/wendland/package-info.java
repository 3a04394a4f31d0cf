/** Wendland's compactly supported kernels. */
@NullMarked
package io.basin.kernel.wendland;

import org.jspecify.annotations.NullMarked;
