package io.basin.api.spi;

/**
 * The formulas of a {@link RadialProfile}, for 0 ≤ r &lt; {@link RadialProfile#support}.
 *
 * @param value ψ
 * @param first ψ₁
 */
public record ClosedForm(Formula value, Formula first) {}
