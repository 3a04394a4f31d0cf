/** What the OpenBLAS solver needs from its wrapper bundle. It is not part of Basin's API. */
@Export(attribute = {"basin=internal", "mandatory:=basin"})
@Version("1.0.0")
@NullMarked
package io.basin.openblas;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
