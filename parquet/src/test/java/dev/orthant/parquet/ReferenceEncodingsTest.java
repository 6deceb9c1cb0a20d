package dev.orthant.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.parquet.read.SmallBatches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each encoding and both versions of pages, as Parquet's own encoders write them. */
class ReferenceEncodingsTest {
    @Test
    void whatTheReferenceEncodersWriteIsReadBack(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < Integer.getInteger("parquet.tries", 150); seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            ReferenceFile written = ReferenceFile.random(random, 5000);
            Path file = Files.write(folder.resolve("t.parquet"), written.bytes());

            Cube cube = SmallBatches.open(file, 20_000 + random.nextInt(600_000), Map.of())
                    .run();

            assertThat(cube.cells().stream().map(cell -> cell.values().get(1)).toList())
                    .as("seed %d", seed)
                    .isEqualTo(written.expected());
        }
    }
}
