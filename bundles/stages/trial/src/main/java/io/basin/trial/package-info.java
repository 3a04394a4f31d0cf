/** The stage that tries a field against its data: one score test, for a fit, a later log and live rows. */
@NullMarked
package io.basin.trial;

import org.jspecify.annotations.NullMarked;
