/** Tests that every provider must pass. Extend the class for its kind, and JUnit runs them. */
@NullMarked
package io.basin.contract;

import org.jspecify.annotations.NullMarked;
