/** The source of LabVIEW's text files. */
@NullMarked
package io.basin.source.text.labview;

import org.jspecify.annotations.NullMarked;
