package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.SampleFiles.csv;
import static dev.orthant.io.SampleFiles.file;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Errors, limits, progress and interrupts. */
class LoadingTest {
    private static void assertRefused(DataFile file, String... words) {
        assertThatThrownBy(file::query).isInstanceOf(DataException.class).hasMessageContainingAll(words);
    }

    private static void assertPastLimit(DataFile file, String... words) {
        assertThatThrownBy(file::query).isInstanceOf(LimitException.class).hasMessageContainingAll(words);
    }

    /** A start, and then one text again and again without end. */
    private static DataFile endless(String start, String repeated) {
        InputStream stream = new InputStream() {
            private long at;

            @Override
            public int read() {
                long next = at++;
                return next < start.length()
                        ? start.charAt((int) next)
                        : repeated.charAt((int) ((next - start.length()) % repeated.length()));
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                for (int index = offset; index < offset + length; index++) {
                    into[index] = (byte) read();
                }
                return length;
            }
        };
        return DataFile.of(stream, "f.csv");
    }

    @Test
    void aMissingFileIsNamedWithItsNeighbour(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("sales.csv"), "a\n1\n");
        assertRefused(
                DataFile.of(folder.resolve("sale.csv")).named("sale.csv"),
                "There is no file sale.csv. Did you mean sales.csv?");
        assertRefused(DataFile.of(Files.createDirectory(folder.resolve("empty"))), "is a folder with no data file");
    }

    @Test
    void aRaggedRowIsNamed() {
        assertRefused(
                csv("a,b\n\"x\ny\",2\n\n3\n"), "f.csv, line 5: this row has 1 field, but the header on line 1 has 2.");
        assertRefused(csv("a,b\n1,2,3\n4,5,6\n"), "line 2: this row has 3 fields");
        assertRefused(csv("a,b\nx,y,z\nu,v,w\n"), "line 2: this row has 3 fields");
        assertRefused(csv("a,b\nx,y\nx,y,z\nu,v,1\nu,v,2\n"), "line 3: this row has 3 fields");
        assertRefused(csv("a,b,c\n1,2\n3,4\n"), "line 2: this row has 2 fields");
        assertRefused(csv("a\nx\ny\nu,v\nu,v\nz\n"), "line 4: this row has 2 fields");
    }

    @Test
    void ofSeveralErrorsTheFirstIsToldWhicheverThreadMeetsIt() {
        String rows = "1,\"x\ny\"\n".repeat(200_000);
        assertRefused(csv("a,b\n" + rows + "1\n" + rows + "1,2,3\n"), "line 400002: this row has 1 field");
    }

    @Test
    void aRowOfTotalsIsNeitherReadNorDroppedInSilence() {
        String text = "year;n\n2023;1,5\n2024;\n2025;2\nTotal;3,5\n";
        assertRefused(csv(text), "line 5: this row, \"Total\", adds up", "total_row = \"skip\"");
        assertThat(column(csv(text).option("total_row", "skip"), "year")).isEqualTo("integer: 2023 2024 2025");
        assertThat(column(csv(text).option("total_row", "skip"), "n")).isEqualTo("decimal(38, 1): 1.5 null 2.0");
        assertThat(csv(text).option("total_row", "keep").read().size()).isEqualTo(4);
        assertThat(csv("firm,n\nShell,1\nEni,2\nTotal,7\n").read().size()).isEqualTo(3);
    }

    @Test
    void badQuotesAreNamed() {
        assertRefused(csv("a,b\n1,2\n3,\"x\n4,5\n"), "line 3: a quote opens in this row and never closes");
        assertRefused(csv("a,b\n1,\"x\"y\n"), "line 2", "goes on after its closing quote", "quote = \"\"");
    }

    @Test
    void aBadHeaderIsNamed() {
        assertRefused(csv("1,2.5\n3,4\n"), "line 1", "header = false");
        assertRefused(csv("\n\n"), "f.csv is empty");
        assertThat(csv("a,b\n").read().size()).isZero();
    }

    @Test
    void twoRowsAtOnePositionAreBothNamed() {
        assertRefused(
                csv("k,y,n\nz,1,1\na,,2\nz,2,3\n\nz,1,4\na,,5\n").dimensions("k", "y"),
                "f.csv, line 6: this row and line 2 are both at the position (k = \"z\", y = 1).");
        assertRefused(csv("k\n1.0\n1.00\n").dimensions("k"), "(k = 1.00)");
        assertRefused(csv("k\n1\n2\n").dimensions(), "line 3");
    }

    @Test
    void wrongDeclarationsSuggestTheRightOnes() {
        assertThatThrownBy(() -> csv("price\n1\n").type("prize", Type.TEXT).query())
                .isInstanceOf(QueryException.class)
                .hasMessage("f.csv: There is no column `prize`. Did you mean `price`?");
        assertThatThrownBy(() -> csv("a\n1\n").dimensions("a", "A").query()).hasMessageContaining("twice");
        assertThatThrownBy(() -> csv("").option("delimeter", ";")).hasMessageContaining("Did you mean `delimiter`?");
        assertThatThrownBy(() -> csv("").option("dates", "ymd"))
                .hasMessage("The option dates takes \"dmy\" or \"mdy\", not \"ymd\".");
    }

    @Test
    void whatIsNoTextIsRefused() {
        assertRefused(
                file("f.csv", "a\n\u00c3\u00a9\n\u00e9\n".getBytes(ISO_8859_1)), "line 3", "not UTF-8", "encoding");
        assertRefused(file("f.csv", "a\n\u00e9\n".getBytes(ISO_8859_1)).encoding(UTF_8), "line 2", "not UTF-8");
        assertRefused(file("f.csv", new byte[] {-1, -2, 'a', 0, '\n', 0, 0, -40, 'b', 0}), "line 2", "not UTF-16LE");
        assertRefused(file("f.csv", new byte[] {0x7F, 'E', 'L', 'F', 2, 1, 0, 0, 0, 0}), "not a text file");
        assertRefused(file("f.xls", new byte[] {-48, -49, 17, -32, 1}), "Save it as xlsx");
        byte[] packed = SampleFiles.gzip("a\n1\n2\n".getBytes(UTF_8));
        assertRefused(file("f.gz", Arrays.copyOf(packed, packed.length - 6)), "damaged or cut short");
    }

    @Test
    void limitsAreNamed() {
        String names = IntStream.range(0, 10_000).mapToObj(index -> "c" + index).collect(Collectors.joining(","));
        assertThat(csv(names + "\n" + "1,".repeat(9_999) + "1\n")
                        .read()
                        .schema()
                        .members())
                .hasSize(10_000);
        assertPastLimit(csv(names + ",more\n"), "line 1", "limit on columns is 10,000");
        assertPastLimit(endless("", "a,"), "limit on columns");
        assertPastLimit(endless("", "a"), "limit on header size");
        assertPastLimit(csv("a,b\n1,2\n3," + "x".repeat((16 << 20) + 1) + "\n"), "line 3", "limit on field size");
        assertPastLimit(endless("a,b\n1,2\n3,\"", "x\n"), "line 3", "limit on row size");
        byte[] packed = SampleFiles.gzip(("a\n" + "1\n".repeat(1000)).getBytes(UTF_8));
        assertPastLimit(file("f.csv.gz", packed).option("unpacked_limit", 2001), "limit on unpacked size is 2,001");
        assertThat(file("f.csv.gz", packed)
                        .option("unpacked_limit", 2002)
                        .read()
                        .size())
                .isEqualTo(1000);
    }

    @Test
    void aSmallFileThatUnpacksWithoutMeasureIsRefused() {
        byte[] member = SampleFiles.gzip(("x".repeat(1023) + "\n").repeat(4096).getBytes(UTF_8));
        byte[] bomb = SampleFiles.bytes(out -> {
            for (int count = 0; count < 1000; count++) {
                out.write(member);
            }
        });
        assertPastLimit(file("f.csv.gz", bomb), "limit on unpacked size", "unpacked_limit");
    }

    @Test
    void progressIsHeardOnTheCallingThreadUpToTheEnd(@TempDir Path folder) throws IOException {
        Path path = Files.writeString(folder.resolve("long.csv"), "a,b\n" + "1,2\n".repeat(2_000_000));
        long size = Files.size(path);
        Thread caller = Thread.currentThread();
        List<Long> heard = new ArrayList<>();
        DataFile.of(path)
                .progress((bytes, total) -> {
                    assertThat(Thread.currentThread()).isSameAs(caller);
                    assertThat(total).isEqualTo(size);
                    heard.add(bytes);
                })
                .query();
        assertThat(heard).isSorted().hasSizeGreaterThan(1).endsWith(size);
    }

    @Test
    void anInterruptEndsALoad() {
        DataFile file = endless("a,b\n", "1,2\n")
                .progress((bytes, total) -> Thread.currentThread().interrupt());
        try {
            assertThatThrownBy(file::read).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aQueryKeepsTheFileAsItWas(@TempDir Path folder) throws IOException {
        Path path = Files.writeString(folder.resolve("sales.2024.csv"), "k,n\na,1\nb,2\n");
        Query query = DataFile.of(path).query();
        Files.writeString(path, "n\nchanged\n");
        Query total = query.by().aggregate(Aggregates.sum(Columns.integer("n")).as("total"));
        assertThat(column(total.run(), "total")).isEqualTo("integer: 3");
        assertThat(total.explain()).contains("scan `sales.2024` (n)");
    }

    @Test
    void aQueryPrintsAsItsLoad() {
        assertThat(csv("k;n\na;1\n")
                        .type("n", Type.DOUBLE)
                        .delimiter(';')
                        .dimensions("k")
                        .query()
                        .toScript())
                .startsWith("load \"f.csv\" (n double) with (delimiter = \";\") dimensions (k)");
    }

    @Test
    void totalsInAFileAreNotCountedTwice() {
        Query query = csv("k,n\na,1\nALL,1\n").dimensions("k").query();
        assertThatThrownBy(() -> query.by()
                        .aggregate(Aggregates.sum(Columns.integer("n")).as("total")))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("is not all");
    }
}
