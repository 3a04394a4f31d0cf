/** The providers that are present, and the leases and loans through which jobs and models use them. */
@NullMarked
package io.basin.analysis.provider;

import org.jspecify.annotations.NullMarked;
