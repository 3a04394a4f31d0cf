/** Checks a certificate, as docs/proofs.md describes it. It uses nothing but the JDK. */
@NullMarked
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("2.0.0")
package io.basin.checker;

import org.jspecify.annotations.NullMarked;
