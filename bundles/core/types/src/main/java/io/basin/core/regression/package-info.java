/** Bayesian linear regression on a kernel's functions, for the estimator and the learners. */
@NullMarked
package io.basin.core.regression;

import org.jspecify.annotations.NullMarked;
