package dev.orthant.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.DataFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a file, it gives a cube or an error of Orthant's own that names it, and takes little memory. */
class MutatedParquetTest {
    private static final long MOST_ALLOCATED = 32 << 20;
    private static final int TRIES = Integer.getInteger("parquet.tries", 150);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @TempDir
    Path folder;

    private static byte[] mutated(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            int at = random.nextInt(bytes.length);
            switch (random.nextInt(5)) {
                case 0 -> bytes[at] = (byte) random.nextInt();
                case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
                // The greatest count, and a negative one, as Thrift and the encodings write them.
                case 2, 3 -> {
                    byte[] count = {
                        (byte) (random.nextBoolean() ? -2 : -1), -1, -1, -1, (byte) (random.nextBoolean() ? 15 : 3)
                    };
                    bytes = ByteBuffer.allocate(bytes.length + 4)
                            .put(bytes, 0, at)
                            .put(count)
                            .put(bytes, at + 1, bytes.length - at - 1)
                            .array();
                    ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
                    int footer = view.getInt(bytes.length - 8);
                    view.putInt(bytes.length - 8, footer + (at >= bytes.length - 12L - footer ? 4 : 0));
                }
                default ->
                    Arrays.fill(bytes, at, Math.min(bytes.length, at + random.nextInt(9)), (byte) -random.nextInt(2));
            }
        }
        return bytes;
    }

    /** The cube, or nothing after a proper error. */
    private Optional<Cube> load(byte[] bytes, UnaryOperator<DataFile> declarations, String what) throws IOException {
        Path file = Files.write(folder.resolve("t.parquet"), bytes);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            Cube cube = declarations.apply(DataFile.of(file).named("t.parquet")).read();
            assertThat(cube.toString()).isNotEmpty();
            return Optional.of(cube);
        } catch (OrthantException error) {
            // A changed name or type of a column is no damage, and the error is then about that column.
            assertThat(error.getMessage())
                    .as(what)
                    .containsPattern("\"t.parquet\"|column `")
                    .doesNotContain("Exception");
            return Optional.empty();
        } catch (RuntimeException crash) {
            throw new AssertionError(what, crash);
        } finally {
            assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
                    .as(what)
                    .isLessThan(MOST_ALLOCATED);
        }
    }

    @Test
    void pagesOfEachEncoding() throws IOException {
        for (int seed = 0; seed < TRIES; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            byte[] original = ReferenceFile.random(random, 300).bytes();
            for (int change = 0; change < 5; change++) {
                load(mutated(original, random), UnaryOperator.identity(), "seed " + seed);
            }
        }
    }

    @Test
    void nestedColumnsInEachCodec() throws IOException {
        String query = """
                SELECT [{'a': range, 'b': MAP {'k': range % 2 = 0}}, NULL] AS nested, 'k' || range % 3 AS k,
                       make_timestamp(range) AS t, TIME '10:00:00' AS clock FROM range(30)""";
        for (String codec : List.of("uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw")) {
            byte[] original =
                    Files.readAllBytes(DuckDb.write(folder.resolve("whole.parquet"), query, "COMPRESSION " + codec));
            for (int seed = 0; seed < TRIES / 2; seed++) {
                load(
                        mutated(original, new Random(seed * 0x9E3779B97F4A7C15L)),
                        file -> file.type("nested", Type.TEXT),
                        codec + ", seed " + seed);
            }
        }
    }

    @Test
    void aSavedCubeShowsEveryChangeToItsPagesAndEveryCut() throws IOException {
        Cube cube = SavedCubeTest.totals().run();
        ParquetFile.save(cube, folder.resolve("whole.parquet"));
        byte[] original = Files.readAllBytes(folder.resolve("whole.parquet"));
        int pages = original.length
                - 8
                - ByteBuffer.wrap(original).order(ByteOrder.LITTLE_ENDIAN).getInt(original.length - 8);
        for (int at = 0; at < pages; at++) {
            byte[] bytes = original.clone();
            bytes[at] ^= (byte) (1 << (at % Byte.SIZE));
            assertThat(load(bytes, UnaryOperator.identity(), "byte " + at).orElse(cube))
                    .isEqualTo(cube);
        }
        for (int length = 0; length < original.length; length += 7) {
            assertThat(load(Arrays.copyOf(original, length), UnaryOperator.identity(), "cut at " + length))
                    .isEmpty();
        }
        for (int seed = 0; seed < TRIES; seed++) {
            load(mutated(original, new Random(seed * 0x9E3779B97F4A7C15L)), UnaryOperator.identity(), "seed " + seed);
        }
    }
}
