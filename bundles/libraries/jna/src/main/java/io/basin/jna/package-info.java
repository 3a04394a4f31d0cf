/** What the FMI source needs to call native code. It is not part of Basin's API. */
@Export(attribute = {"basin=internal", "mandatory:=basin"})
@Version("2.0.0")
@NullMarked
package io.basin.jna;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
