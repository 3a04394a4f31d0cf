/**
 * What a host calls: the {@link io.basin.api.Analyzer} service, its requests and its results. Every number in this
 * package is in the user's own units.
 */
@Export
@Version("1.2.0")
@NullMarked
package io.basin.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
