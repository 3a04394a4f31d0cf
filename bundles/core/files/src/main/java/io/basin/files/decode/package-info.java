/** Text, gzip, zip and XML. A bundle that copies this package also needs the lines of {@code decode.bnd}. */
@NullMarked
package io.basin.files.decode;

import org.jspecify.annotations.NullMarked;
