/** Jobs in the background, and the threads that they share. */
@NullMarked
package io.basin.analysis.job;

import org.jspecify.annotations.NullMarked;
