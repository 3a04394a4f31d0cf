/** Tables from delimited text. */
@NullMarked
package io.basin.source.text;

import org.jspecify.annotations.NullMarked;
