package io.basin.api;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/** Text of the form {@code NAME[:key=value,...]}. */
record Settings(String name, Map<String, String> values) {
    static Settings parse(String text) {
        int colon = text.indexOf(':');
        String name = (colon < 0 ? text : text.substring(0, colon)).strip();
        if (name.isEmpty()) {
            throw malformed(text, "the name is missing");
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (String pair : colon < 0 ? new String[0] : text.substring(colon + 1).split(",", -1)) {
            String[] sides = pair.split("=", -1);
            if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
                throw malformed(text, "\"" + pair + "\" is not key=value");
            }
            if (values.put(sides[0].strip(), sides[1].strip()) != null) {
                throw malformed(text, sides[0].strip() + " is given twice");
            }
        }
        return new Settings(name, values);
    }

    static double number(String what, String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new InvalidInputException(what + " is \"" + text + "\". Give a number, such as 2.5.", e);
        }
    }

    static double positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(what + " is " + value + ". Give a finite number above 0.");
        }
        return value;
    }

    static void notNegative(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidInputException(what + " is " + value + ". Give a finite number of at least 0.");
        }
    }

    private static InvalidInputException malformed(String text, String cause) {
        return new InvalidInputException("In \"" + text + "\", " + cause + ". Write NAME or NAME:key=value,key=value.");
    }
}
