package io.basin.field.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowOrderTest {
    @Property(seed = "3", tries = 40)
    void agreesWithTheLibrarysStableSort(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = random.nextInt(1 << random.nextInt(14));
        double[][] columns = new double[3][rows];
        for (double[] column : columns) {
            int kind = random.nextInt(4);
            for (int i = 0; i < rows; i++) {
                double z = random.nextGaussian();
                column[i] = switch (kind) {
                    case 0 -> z;
                    case 1 -> Math.rint(z);
                    case 2 -> 1e9 + 1e-6 * z;
                    default -> Math.scalb(z, random.nextInt(2000) - 1000);
                };
            }
        }
        assertArrayEquals(
                IntStream.range(0, rows)
                        .boxed()
                        .sorted(Comparator.<Integer>comparingDouble(i -> columns[0][i])
                                .thenComparingDouble(i -> columns[1][i])
                                .thenComparingDouble(i -> columns[2][i]))
                        .mapToInt(i -> i)
                        .toArray(),
                RowOrder.of(columns));
    }
}
