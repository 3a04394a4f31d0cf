/** Measurements that take too long for the build. */
@NullMarked
package io.basin.benchmark;

import org.jspecify.annotations.NullMarked;
