package io.basin.source.equations;

import io.basin.api.DynamicalSystem;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import io.basin.expression.Scope;
import io.basin.files.decode.DecodedText;
import io.basin.files.read.EquationSyntax;
import io.basin.files.read.Limit;
import java.io.EOFException;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.osgi.service.component.annotations.Component;

/**
 * Opens a file of equations:
 *
 * <pre>
 * mu = 1                          # a parameter
 * der(x) = -y
 * der(y) = x + mu * (x^2 - 1) * y
 * domain x = -2.5 : 2.5
 * domain y = -3.5 : 3.5
 * </pre>
 */
@Component
@BasinName("equations")
public final class EquationsSource implements SystemSource {
    private static final Limit CHARACTERS =
            new Limit(1_000_000, "characters", "Export a model of this size as an FMU.");

    /** A line of data opens with a number or has cells. A log may quote its equations above its data. */
    private static final Pattern DATA = Pattern.compile("\\s*+(?:[^=#(]*[,;\\t|\"])?\\s*+[-+]?\\.?\\d[^=#()*^]*+");

    /** No header is that long, and searching one for a number takes time. */
    private static final int LONGEST_DATA_LINE = 2000;

    /** Looks beyond the head of a file, as far as equations may go, unless the head already shows data. */
    @Override
    public boolean recognises(Path file) throws IOException {
        if (DecodedText.head(file)
                .map(EquationSyntax::lines)
                .filter(lines -> !holdData(lines))
                .isEmpty()) {
            return false;
        }
        List<String> lines;
        try (DecodedText text = DecodedText.open(file, file.toString(), Work.serial())) {
            lines = EquationSyntax.lines(start(text));
        } catch (ZipException | EOFException e) {
            return false;
        }
        return !holdData(lines)
                && lines.stream()
                        .anyMatch(line -> EquationSyntax.DERIVATIVE
                                        .matcher(line)
                                        .lookingAt()
                                || EquationSyntax.NEXT.matcher(line).lookingAt()
                                || (line.contains("=")
                                        && EquationSyntax.RATE.matcher(line).find()));
    }

    private static boolean holdData(List<String> lines) {
        return lines.stream()
                .filter(line ->
                        line.length() < LONGEST_DATA_LINE && DATA.matcher(line).matches())
                .skip(1)
                .findAny()
                .isPresent();
    }

    @Override
    public DynamicalSystem open(Path file, String name, Map<String, String> parameters, Work work) throws IOException {
        String text = text(file, name, work);
        Scope scope = Scope.ofFile(text, name, parameters, List.of(), List.of());
        return new ParsedSystem(text, parameters, scope.field(), scope.domain());
    }

    private static String text(Path file, String name, Work work) throws IOException {
        try (DecodedText text = DecodedText.open(file, name, work)) {
            String all = start(text);
            CHARACTERS.check(all.length(), name);
            return all;
        } catch (ZipException | EOFException e) {
            throw DecodedText.damaged(name, e);
        }
    }

    /** Returns the whole text or, if that is too long for equations, enough to show it. */
    private static String start(DecodedText text) throws IOException {
        CharBuffer buffer = CharBuffer.allocate(Math.toIntExact(CHARACTERS.most() + 1));
        int read = 0;
        while (read >= 0 && buffer.hasRemaining()) {
            read = text.reader().read(buffer);
        }
        return buffer.flip().toString();
    }
}
