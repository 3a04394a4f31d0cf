package io.basin.kernel.matern;

import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.RadialProfile;
import java.util.Optional;

/**
 * ψ(r) = mₚ(s) with s = √(2ν) r and ν = p + ½, where mₚ is a {@link DampedPolynomial}. Since mₚ'(s) / s = −mₚ₋₁(s) /
 * (2p − 1), ψ₁ and ψ₂ are multiples of mₚ₋₁ and mₚ₋₂, and nothing is divided by r.
 */
final class MaternProfile implements RadialProfile {
    private final int p;
    private final double rate;
    private final DampedPolynomial value;
    private final DampedPolynomial first;
    private final DampedPolynomial second;

    /** Takes p ≥ 2. */
    MaternProfile(int p) {
        this.p = p;
        double twoNu = 2 * p + 1;
        rate = Math.sqrt(twoNu);
        value = new DampedPolynomial(p, 1);
        first = new DampedPolynomial(p - 1, -twoNu / (2 * p - 1));
        second = new DampedPolynomial(p - 2, twoNu * twoNu / ((2 * p - 1) * (2 * p - 3)));
    }

    @Override
    public double value(double r) {
        return value.at(rate * r);
    }

    @Override
    public double first(double r) {
        return first.at(rate * r);
    }

    @Override
    public double second(double r) {
        return second.at(rate * r);
    }

    @Override
    public Optional<ClosedForm> closedForm() {
        return Optional.of(new ClosedForm(value.formula(rate), first.formula(rate)));
    }

    @Override
    public int smoothness() {
        return 2 * p;
    }
}
