package dev.orthant.io.read;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.decimal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.file.SpillBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpooledAmountsTest {
    @Test
    void amountsAndCodesAreJudgedByAllParts(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("f.csv"), "k,n\n1.1,1\n" + "2.5,2\n".repeat(200) + "1.10,($1.50)\n");
        Query query = new FileLoad(LoadRequest.of("f.csv"), (bytes, total) -> {})
                .spooled(file, new SpillBudget(2000, folder), 64);
        assertThat(query.warnings()).singleElement().asString().contains("line 203: 1.10");
        assertThat(query.by().aggregate(sum(decimal("n")).as("t")).run().cells().toString())
                .contains("399.50");
    }
}
