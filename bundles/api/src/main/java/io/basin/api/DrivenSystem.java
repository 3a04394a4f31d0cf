package io.basin.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A system x' = f(x, u) that can be asked at any state and any values of its inputs. A request must give each input a
 * value, a range or a law of feedback.
 */
@ConsumerType
public interface DrivenSystem extends DynamicalSystem {
    /** Returns the names of the inputs, among which may be parameters. */
    List<String> inputs();

    /** Returns the values that some of the inputs have unless they are given others. A fit of parameters starts from these. */
    default Map<String, Double> startValues() {
        return Map.of();
    }

    /** Returns f(x, u), as {@link DynamicalSystem#derivative} does. */
    double[] derivative(double[] state, double[] inputs);

    /** Returns f at each row of states, with the same row of inputs. Basin asks through this method. */
    default Matrix derivatives(Matrix states, Matrix inputs) {
        double[][] rows = new double[states.rows()][];
        Arrays.setAll(
                rows, i -> derivative(states.row(i).toArray(), inputs.row(i).toArray()));
        return Matrix.ofRows(rows);
    }

    /** Returns f with every input at 0. */
    @Override
    default double[] derivative(double[] state) {
        return derivative(state, new double[inputs().size()]);
    }
}
