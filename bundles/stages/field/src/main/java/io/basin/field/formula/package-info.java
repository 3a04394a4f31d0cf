/** A learner's formulas, as an expansion in the job's kernel. */
@NullMarked
package io.basin.field.formula;

import org.jspecify.annotations.NullMarked;
