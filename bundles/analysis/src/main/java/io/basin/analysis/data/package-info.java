/** From the files, tables and systems of a request to a recording. */
@NullMarked
package io.basin.analysis.data;

import org.jspecify.annotations.NullMarked;
