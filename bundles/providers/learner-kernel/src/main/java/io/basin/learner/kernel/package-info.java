/** Algorithm 1, read as a Gaussian process: in a low-rank basis, and with every sample a centre. */
@NullMarked
package io.basin.learner.kernel;

import org.jspecify.annotations.NullMarked;
