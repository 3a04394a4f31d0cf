/**
 * What providers implement: {@link io.basin.api.spi.Kernel}, {@link io.basin.api.spi.Solver},
 * {@link io.basin.api.spi.Learner}, {@link io.basin.api.spi.Interpolator}, {@link io.basin.api.spi.Verifier} and
 * {@link io.basin.api.spi.DataSource}.
 *
 * <p>A provider is a service with a {@link io.basin.api.spi.BasinName}. It is called from several threads at once and
 * keeps nothing that it is handed. States reach it already scaled.
 */
@Export
@Version("1.2.0")
@NullMarked
package io.basin.api.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
