/** The data that a claim rests on: the recording, the field, and what the fit leaves. */
@NullMarked
package io.basin.core.data;

import org.jspecify.annotations.NullMarked;
