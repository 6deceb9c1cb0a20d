package dev.orthant.io.read;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Scan;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SpooledFileProperties {
    /** Each column has the first of its fields, mostly, and rarely another that may change how all are read. */
    private static final List<List<String>> FIELDS = List.of(
            List.of("7", "-12", "", "NA", "1.5", "2.125", "99999999999999999999", "1e3", "007", "x", "($2)", ":"),
            List.of("1.234", "5.678", "1.23", "1.230", "\"1,5\"", "0.5", "\"1.234,5\"", ""),
            List.of("01/02/2024", "03/04/2024", "13/01/2024", "01/13/2024", ""),
            List.of("2024-01-31", "2024-02-01T08:30:00", "", "soon"),
            List.of("true", "false", "", "1"),
            List.of("", "\"\"", "5", "ALL"),
            List.of("ALL", "ALL", "3", ""),
            List.of("tea", "café", "\"two\nlines\"", "\"ALL\"", " tea", "a,b"));

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    @Property(tries = 300, seed = "86")
    void aFileReadInChunksGivesWhatItDoesAsAWhole(@ForAll("seeds") long seed) throws IOException {
        Random random = new Random(seed);
        List<List<String>> columns = Stream.generate(() -> FIELDS.get(random.nextInt(FIELDS.size())))
                .limit(2)
                .toList();
        StringBuilder text = new StringBuilder("id,a,b\n");
        int rows = random.nextInt(80);
        for (int row = rows; row > 0; row--) {
            text.append(random.nextInt(60) == 0 ? 1 + random.nextInt(rows) : row);
            columns.forEach(fields ->
                    text.append(',').append(fields.get(random.nextInt(25) == 0 ? random.nextInt(fields.size()) : 0)));
            text.append('\n');
        }
        text.append(random.nextInt(4) == 0 ? "Total," + 7 * rows + ",\n" : "");
        text.append(random.nextInt(8) == 0 ? "Subtotal," + 7 * rows + ",\n0,,\n" : "");
        text.append(List.of("", "", "", "\nSource: us\n", "\ndraft,,\n", "\nid,a,b\n1,2,3\n")
                .get(random.nextInt(6)));
        LoadOptions options = LoadOptions.NONE.with(LoadOption.HEADER, true);
        options = random.nextInt(6) == 0 ? options.with(LoadOption.FILL_DOWN, "a") : options;
        options = random.nextInt(6) == 0 ? options.with(LoadOption.ESCAPE, "\\") : options;
        options = random.nextInt(6) == 0 ? options.with(LoadOption.NULLS, "7") : options;
        LoadRequest request = new LoadRequest(
                "large.dat",
                random.nextInt(5) == 0 ? Map.of("b", Type.decimal(9, 2)) : Map.of(),
                Optional.of(List.of("id", "a")).filter(unused -> random.nextBoolean()),
                random.nextInt(4) == 0 ? options.with(LoadOption.TOTAL_ROW, "skip") : options);
        FileLoad loading = new FileLoad(request, (bytes, total) -> {});
        Path file = Files.createTempFile("large", ".csv");
        try {
            byte[] bytes = text.toString()
                    .getBytes(random.nextBoolean() ? StandardCharsets.UTF_8 : EncodingDetection.windows());
            try (OutputStream plain = Files.newOutputStream(file);
                    OutputStream out = random.nextInt(4) == 0 ? new GZIPOutputStream(plain) : plain) {
                out.write(bytes);
            }
            SpillBudget budget =
                    new SpillBudget(random.nextBoolean() ? 2000 : 20_000, requireNonNull(file.getParent()));
            Query whole;
            try {
                whole = loading.read(file).source().query();
                // An ambiguous column is refused when it is read.
                var unused = whole.run();
            } catch (DataException error) {
                assertThatThrownBy(() -> loading.spooled(file, budget, 64).run())
                        .isInstanceOf(DataException.class)
                        .hasMessage(error.getMessage());
                return;
            }
            Query chunked = loading.spooled(file, budget, 64);
            // What was loaded is a snapshot.
            Files.writeString(file, "id,a,b\n1,2,3\n");
            assertThat(chunked.run()).isEqualTo(whole.run());
            UnaryOperator<Query> counted = facts ->
                    facts.by(Columns.column("a")).aggregate(Aggregates.count().as("n"));
            assertThat(counted.apply(chunked).run())
                    .isEqualTo(counted.apply(whole).run());
            assertThat(Internals.API.pipeline(chunked).plan().heading())
                    .isEqualTo(Internals.API.pipeline(whole).plan().heading());
            assertThat(chunked.warnings()).isEqualTo(whole.warnings());
            assertThat(remarks(chunked)).isEqualTo(remarks(whole));
        } finally {
            Files.delete(file);
        }
    }

    private static List<Optional<String>> remarks(Query query) {
        FileSource source = (FileSource) ((Scan) Internals.API.pipeline(query).plan()).source();
        return Stream.of("id", "a", "b").map(source::whyText).toList();
    }
}
