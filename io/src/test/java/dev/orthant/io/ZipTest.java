package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.SampleFiles.file;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.OrthantException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZipTest {
    private static final byte[] CSV = "k,v\na,1\nb,2\n".getBytes(UTF_8);

    private static byte[] zip(Map<String, byte[]> entries) {
        return SampleFiles.bytes(out -> {
            try (ZipOutputStream archive = new ZipOutputStream(out)) {
                for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                    ZipEntry named = new ZipEntry(entry.getKey());
                    named.setTime(1_700_000_000_000L);
                    archive.putNextEntry(named);
                    archive.write(entry.getValue());
                }
            }
        });
    }

    @Test
    void theOneDataFileIsReadFromAFileOrAStream(@TempDir Path folder) throws IOException {
        byte[] archive = zip(Map.of(
                "d/", new byte[0], "d/f.csv", CSV, "__MACOSX/d/._f.csv", CSV, "d/.DS_Store", CSV, "README.txt", CSV));
        Cube expected = file("f.csv", CSV).read();
        assertThat(file("f.zip", archive).read()).isEqualTo(expected);
        assertThat(DataFile.of(Files.write(folder.resolve("download"), archive))
                        .query()
                        .run())
                .isEqualTo(expected);
        assertThat(file("f.zip", zip(Map.of("f.csv.gz", SampleFiles.gzip(CSV)))).read())
                .isEqualTo(expected);
        assertThat(column(file("f.zip", zip(Map.of("f.jsonl", "{\"v\": 1}".getBytes(UTF_8)))), "v"))
                .isEqualTo("integer: 1");
        Cube sales = file("f.xlsx", XlsxTest.sales()).read();
        assertThat(file("f.zip", zip(Map.of("f.xlsx", XlsxTest.sales()))).read())
                .isEqualTo(sales);
        assertThat(DataFile.of(Files.write(folder.resolve("book"), XlsxTest.sales()))
                        .read())
                .isEqualTo(sales);
    }

    @Test
    void anErrorNamesWhatIsInside() {
        assertThatThrownBy(file("f.zip", zip(Map.of("a.csv", CSV, "b.csv", CSV)))::read)
                .hasMessageContainingAll("several files", "a.csv", "b.csv");
        assertThatThrownBy(file("f.zip", zip(Map.of()))::read).hasMessageContaining("no data file");
        assertThatThrownBy(file("f.zip", zip(Map.of("a.csv", "k,v\na,1\nb,2,3\n".getBytes(UTF_8))))::read)
                .hasMessageStartingWith("f.zip/a.csv, line 3: ");
    }

    @Test
    void theLimitOnUnpackingHoldsForWhatIsPackedTwice() {
        byte[] rows = ("v\n" + "1\n".repeat(5000)).getBytes(UTF_8);
        for (byte[] content : new byte[][] {rows, SampleFiles.gzip(rows)}) {
            assertThatThrownBy(file("f.zip", zip(Map.of("f.csv", content))).option("unpacked_limit", 1000)::read)
                    .hasMessageContaining("limit on unpacked size is 1,000 bytes");
        }
    }

    /** The checksum leaves a damaged archive no third outcome. */
    @Test
    void aMutatedArchiveGivesItsRowsOrAProperError() {
        Cube expected = file("f.csv", CSV).read();
        Random random = new Random(1997);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            try {
                assertThat(file("input.zip", mutated(zip(Map.of("f.csv", CSV)), 4, random))
                                .read())
                        .isEqualTo(expected);
            } catch (OrthantException error) {
                assertThat(error.getMessage()).contains("input.zip").doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 590);
    }

    @Test
    void mutatedArraysOfArraysGiveAResultOrAProperError() {
        byte[] json = "[[\"k\", \"v\", \"w\"],\n[\"a\", 1.5, {\"x\": [1]}],\n[null, -2e3, []]]".getBytes(UTF_8);
        Random random = new Random(1997);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            try {
                file("input.json", mutated(json, 0, random)).read();
            } catch (OrthantException error) {
                assertThat(error.getMessage()).contains("input.json").doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 590);
    }

    private static byte[] mutated(byte[] bytes, int kept, Random random) {
        StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int edits = 1 + random.nextInt(2); edits > 0 && text.length() > kept; edits--) {
            int at = kept + random.nextInt(text.length() - kept);
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1 -> text.deleteCharAt(at);
                case 2, 3 -> text.insert(at, "[]{},\"1".charAt(random.nextInt(7)));
                default -> text.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
