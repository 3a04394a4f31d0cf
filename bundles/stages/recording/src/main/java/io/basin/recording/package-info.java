/** The stage that gives columns their roles, and cuts tables into a recording. */
@NullMarked
package io.basin.recording;

import org.jspecify.annotations.NullMarked;
