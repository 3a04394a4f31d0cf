package io.basin.source.equations;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The functions that a formula may call, under their names in Modelica. StrictMath gives the same samples everywhere. */
final class Functions {
    static final Map<String, DoubleUnaryOperator> UNARY = Map.ofEntries(
            Map.entry("sin", StrictMath::sin),
            Map.entry("cos", StrictMath::cos),
            Map.entry("tan", StrictMath::tan),
            Map.entry("asin", StrictMath::asin),
            Map.entry("acos", StrictMath::acos),
            Map.entry("atan", StrictMath::atan),
            Map.entry("sinh", StrictMath::sinh),
            Map.entry("cosh", StrictMath::cosh),
            Map.entry("tanh", StrictMath::tanh),
            Map.entry("exp", StrictMath::exp),
            Map.entry("log", StrictMath::log),
            Map.entry("log10", StrictMath::log10),
            Map.entry("sqrt", StrictMath::sqrt),
            Map.entry("abs", StrictMath::abs),
            Map.entry("sign", StrictMath::signum));

    static final Map<String, DoubleBinaryOperator> BINARY =
            Map.of("atan2", StrictMath::atan2, "min", StrictMath::min, "max", StrictMath::max);

    private Functions() {}

    static List<String> names() {
        return Stream.concat(UNARY.keySet().stream(), BINARY.keySet().stream())
                .sorted()
                .toList();
    }
}
