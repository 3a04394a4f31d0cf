package io.basin.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.api.SweepCase;
import io.basin.shell.sweep.Study;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepValuesTest {
    private static List<String> folders(String... vary) {
        return SweepCase.combinations(OptionValues.varied(List.of(vary))).stream()
                .map(Study::folderOf)
                .toList();
    }

    @Test
    void rangesAndListsCombine() {
        assertEquals(List.of("a=0", "a=0.1", "a=0.2", "a=0.3"), folders("a=0:0.3:4"));
        assertEquals(
                List.of("a=-10_b=on", "a=-10_b=off", "a=100_b=on", "a=100_b=off"), folders("a=-10:100:2", "b=on, off"));
    }

    @Test
    void noValueLeadsOutOfTheFolder() {
        assertEquals(List.of("..%2Fa=..%2F%2A%5C"), folders("../a=../*\\"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                "=1",
                "a=",
                "a=1,,2",
                "a=1,1",
                "a=0:1",
                "a=0:1:1",
                "a=0:1:2.5",
                "a=x:1:2",
                "a=0:1:999999999",
                "a=1:1:3"
            })
    void malformedValuesGetAMessageThatQuotesThem(String text) {
        assertTrue(assertThrows(InvalidInputException.class, () -> folders(text))
                .getMessage()
                .startsWith("--vary " + text));
    }

    @Test
    void tooManyCombinationsAreRefused() {
        assertThrows(InvalidInputException.class, () -> folders("a=0:1:9000", "b=0:1:9000", "c=0:1:9000"));
    }

    @Test
    void theSharesHoldEachCaseOnce() {
        List<Integer> all = List.of(1, 2, 3, 4, 5);
        assertEquals(
                List.of(List.of(1, 4), List.of(2, 5), List.of(3), List.of()),
                Stream.of("1/3", "2/3", "3/3", "6/6")
                        .map(share -> OptionValues.share(share, all))
                        .toList());
        Stream.of("0/2", "3/2", "1", "1/0")
                .forEach(bad -> assertThrows(InvalidInputException.class, () -> OptionValues.share(bad, all)));
    }
}
