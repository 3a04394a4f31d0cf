/** The stage that learns the field: it vets the data, runs a learner, and looks at what the fit leaves. */
@NullMarked
package io.basin.field;

import org.jspecify.annotations.NullMarked;
