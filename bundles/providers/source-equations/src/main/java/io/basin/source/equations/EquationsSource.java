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

    @Override
    public boolean recognises(Path file) throws IOException {
        List<String> lines = DecodedText.head(file).orElse("").lines().toList();
        return lines.stream()
                        .anyMatch(
                                line -> EquationSyntax.DERIVATIVE.matcher(line).lookingAt()
                                        || EquationSyntax.NEXT.matcher(line).lookingAt())
                && lines.stream()
                                .filter(line -> line.length() < LONGEST_DATA_LINE
                                        && DATA.matcher(line).matches())
                                .count()
                        < 2;
    }

    @Override
    public DynamicalSystem open(Path file, String name, Map<String, String> parameters, Work work) throws IOException {
        String text = text(file, name, work);
        Scope scope = Scope.ofFile(text, name, parameters, List.of(), List.of());
        return new ParsedSystem(text, parameters, scope.field(), scope.domain());
    }

    private static String text(Path file, String name, Work work) throws IOException {
        try (DecodedText text = DecodedText.open(file, name, work)) {
            StringBuilder all = new StringBuilder();
            char[] buffer = new char[1 << 13];
            for (int read = text.reader().read(buffer);
                    read >= 0;
                    read = text.reader().read(buffer)) {
                CHARACTERS.check(all.append(buffer, 0, read).length(), name);
            }
            return all.toString();
        } catch (ZipException | EOFException e) {
            throw DecodedText.damaged(name, e);
        }
    }
}
