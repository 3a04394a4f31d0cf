package io.basin.core.data;

import io.basin.api.ParameterSet;
import io.basin.core.text.Wording;
import java.util.List;

/**
 * What a fit of a system's parameters to some logs found.
 *
 * @param set the values that the logs allow, if the equations are right
 * @param contradictions a clause for each way in which the logs show that they are not
 * @param unfixed sentences on each parameter or combination that the logs hardly fix, and on what would fix it
 */
public record ParameterFit(ParameterSet set, List<String> contradictions, List<String> unfixed) {
    /** Returns a parameter's value, to the last digit that its standard deviation is given with. */
    public static String value(ParameterSet set, int parameter) {
        return Wording.number(set.values().get(parameter), 100 * set.deviation(parameter));
    }
}
