package io.basin.kernel.wendland;

import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.RadialProfile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * ψ = ψ_{l,k} / ψ_{l,k}(0) with l = ⌊d/2⌋ + k + 1, where ψ_{l,0} = (1 − r)₊^l and ψ_{l,k+1}(r) = ∫ᵣ¹ t ψ_{l,k}(t) dt.
 * The recursion gives ψ₁ = −ψ_{l,k−1} and ψ₂ = ψ_{l,k−2}, over the same constant. For k = 1, ψ₂ is l (1 − r)^(l−1) / r.
 */
final class WendlandProfile implements RadialProfile {
    private final int k;
    private final int l;
    private final TruncatedPolynomial value;
    private final TruncatedPolynomial first;
    private final TruncatedPolynomial second;

    WendlandProfile(int dimension, int k) {
        this.k = k;
        this.l = dimension / 2 + k + 1;
        List<BigFraction[]> q = new ArrayList<>();
        q.add(new BigFraction[] {BigFraction.ONE});
        for (int j = 0; j < k; j++) {
            q.add(integrate(l + j, q.get(j)));
        }
        BigFraction scale = q.get(k)[0].reciprocal();
        value = rounded(l + k, q.get(k), scale);
        first = rounded(l + k - 1, q.get(k - 1), scale.negate());
        second = k == 1 ? rounded(l - 1, q.get(0), scale.multiply(l)) : rounded(l + k - 2, q.get(k - 2), scale);
    }

    /**
     * Returns the s with (1 − r)^(m+1) s(r) = ∫ᵣ¹ t (1 − t)^m q(t) dt. Differentiating and comparing powers of r gives
     * (m + 1 + i) sᵢ = qᵢ₋₁ + (i + 1) sᵢ₊₁, so every coefficient is positive and nothing cancels.
     */
    private static BigFraction[] integrate(int m, BigFraction[] q) {
        BigFraction[] s = new BigFraction[q.length + 1];
        BigFraction above = BigFraction.ZERO;
        for (int i = q.length; i >= 0; i--) {
            s[i] = above.multiply(i + 1)
                    .add(i > 0 ? q[i - 1] : BigFraction.ZERO)
                    .divide(m + 1 + i);
            above = s[i];
        }
        return s;
    }

    private static TruncatedPolynomial rounded(int power, BigFraction[] q, BigFraction scale) {
        return new TruncatedPolynomial(
                power,
                Arrays.stream(q)
                        .map(scale::multiply)
                        .mapToDouble(c -> new BigDecimal(c.getNumerator())
                                .divide(new BigDecimal(c.getDenominator()), MathContext.DECIMAL128)
                                .doubleValue())
                        .toArray());
    }

    @Override
    public double value(double r) {
        return value.at(r);
    }

    @Override
    public double first(double r) {
        return first.at(r);
    }

    @Override
    public double second(double r) {
        if (k > 1) {
            return second.at(r);
        }
        return r == 0 ? 0 : second.at(r) / r;
    }

    @Override
    public void values(double[] r, int count, double[] out) {
        value.fill(r, count, out);
    }

    @Override
    public void firsts(double[] r, int count, double[] out) {
        first.fill(r, count, out);
    }

    @Override
    public void seconds(double[] r, int count, double[] out) {
        if (k > 1) {
            second.fill(r, count, out);
        } else {
            RadialProfile.super.seconds(r, count, out);
        }
    }

    @Override
    public Optional<ClosedForm> closedForm() {
        return Optional.of(new ClosedForm(value.formula(), first.formula()));
    }

    @Override
    public int smoothness() {
        return 2 * k;
    }

    @Override
    public double support() {
        return 1;
    }

    @Override
    public int maxDimension() {
        return 2 * (l - k) - 1;
    }
}
