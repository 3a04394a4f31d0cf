package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.core.model.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedLevelsTest {
    @Test
    void aCoreAboveTheRegionIsRefused(@TempDir Path folder) throws IOException {
        String whole = Files.readString(Path.of("src/test/resources/formats/1/model.json"));
        Path file = Files.writeString(
                folder.resolve("model.json"), whole.replaceFirst("(\"coreLevel\"\\s*:)[^,]+", "$1 1000"));
        String message = assertThrows(InvalidInputException.class, () -> ModelFile.read(file))
                .getMessage();
        assertTrue(message.contains("not a whole model. The core's level is 1000.0"), message);
    }
}
