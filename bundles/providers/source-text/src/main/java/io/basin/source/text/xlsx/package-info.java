/** Tables from Office Open XML workbooks. */
@NullMarked
package io.basin.source.text.xlsx;

import org.jspecify.annotations.NullMarked;
