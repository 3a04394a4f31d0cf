package io.basin.files.read;

import io.basin.api.InvalidInputException;
import java.math.BigDecimal;

/** A value that the user gives for a system's parameter. */
public final class ParameterValue {
    private ParameterValue() {}

    /** Reads a finite number. */
    public static double number(String file, String parameter, String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw refused(file, parameter, text, "a number, such as 0.5 or 1e-3");
        }
        throw refused(file, parameter, text, "a number below 1e308");
    }

    /** Returns the error for a value that is not what is wanted. */
    public static InvalidInputException refused(String file, String parameter, String text, String wanted) {
        return new InvalidInputException(file + ": " + Excerpt.of(parameter) + " cannot be set to " + Excerpt.of(text)
                + ". Give " + wanted + ".");
    }
}
