/** Tables from the result files of Modelica tools. */
@NullMarked
package io.basin.source.modelica;

import org.jspecify.annotations.NullMarked;
