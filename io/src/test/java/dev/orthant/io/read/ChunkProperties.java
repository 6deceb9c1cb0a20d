package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvRecord;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Wherever a file is cut into chunks, and whichever thread reads each, its values are the same. */
class ChunkProperties {
    private static Cube read(String text, Map<String, Type> types, int chunkBytes) {
        return source(text, types, chunkBytes).cube();
    }

    private static FileSource source(String text, Map<String, Type> types, int chunkBytes) {
        LoadOptions options = LoadOptions.NONE.with(LoadOption.DELIMITER, ",").with(LoadOption.SKIP, 0);
        return new FileLoad(
                        new LoadRequest("f.csv", types, Optional.empty(), options),
                        (bytes, total) -> {},
                        chunkBytes,
                        null)
                .read(new ByteArrayInputStream(text.getBytes(UTF_8)), -1)
                .source();
    }

    private static String lines(List<?> values) {
        return values.stream().map(value -> value + "\n").collect(Collectors.joining("", "x\n", ""));
    }

    private static List<Object> values(Cube cube) {
        return cube.stream().map(cell -> cell.values().get(1)).toList();
    }

    @Provide
    Arbitrary<String> files() {
        Arbitrary<String> plain = Arbitraries.oneOf(
                Arbitraries.strings().withChars("0019.-").ofMaxLength(22),
                Arbitraries.strings().withChars("ab\"é").ofMaxLength(20).map(text -> "c" + text),
                Arbitraries.strings().withChars("a \t\1\f\16").ofMaxLength(12).map(text -> "c" + text + "c"),
                Arbitraries.of(
                        "2024-02-29 23:59:59",
                        "0001-01-01T00:00:00.010",
                        "9999-12-31T00:00:00.000001",
                        "2024-13-01 00:00:00",
                        "2024-01-01T00:00:00."));
        Arbitrary<String> quoted = Arbitraries.strings()
                .withChars("a1 ,\"\n\t€")
                .ofMaxLength(12)
                .map(text -> '"' + text.replace("\"", "\"\"") + '"');
        Arbitrary<String> field = Arbitraries.oneOf(plain, quoted);
        Arbitrary<String> row = Combinators.combine(field, field, Arbitraries.of("\n", "\r\n", "\r", "\n\n"))
                .as((first, second, end) -> first + ",k," + second + end);
        return row.list().ofMaxSize(30).map(rows -> "a,b,c\n" + String.join("", rows));
    }

    @Property(tries = 1000, seed = "1998")
    void fieldsAreThoseThatFastCsvFinds(
            @ForAll("files") String text, @ForAll @IntRange(min = 1, max = 200) int chunkBytes) {
        List<List<String>> expected = de.siegmar.fastcsv.reader.CsvReader.builder().ofCsvRecord(text).stream()
                .skip(1)
                .map(CsvRecord::getFields)
                .toList();
        Cube cube = read(text, Map.of("a", Type.TEXT, "c", Type.TEXT), chunkBytes);
        assertThat(cube.stream()
                        .map(cell -> cell.values().stream()
                                .skip(1)
                                .map(value -> Objects.toString(value, ""))
                                .toList()))
                .containsExactlyElementsOf(expected);
    }

    @Provide
    Arbitrary<List<BigDecimal>> numbers() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 63),
                        Arbitraries.integers().between(0, 19))
                .flatAs((shift, scale) -> Combinators.combine(
                                Arbitraries.longs(), Arbitraries.integers().between(0, scale))
                        .as((digits, own) -> BigDecimal.valueOf(digits >> shift, own))
                        .list()
                        .ofMinSize(1)
                        .ofMaxSize(20));
    }

    @Property(tries = 1000, seed = "1999")
    void numbersAreThoseThatTheJdkReads(
            @ForAll("numbers") List<BigDecimal> numbers, @ForAll @IntRange(min = 1, max = 200) int chunkBytes) {
        String text = lines(numbers.stream().map(BigDecimal::toPlainString).toList());
        int scale = numbers.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
        assertThat(values(read(text, Map.of(), chunkBytes)))
                .isEqualTo(numbers.stream()
                        .map(number -> scale == 0 ? (Object) number.longValueExact() : number.setScale(scale))
                        .toList());
        assertThat(values(read(text, Map.of("x", Type.DOUBLE), chunkBytes)))
                .isEqualTo(numbers.stream()
                        .map(number -> Double.valueOf(number.toString()))
                        .toList());
    }

    @Property(tries = 300, seed = "2001")
    void boundsAreKnownBeforeAColumnIsBuilt(@ForAll("numbers") List<BigDecimal> numbers) {
        FileSource source =
                source(lines(numbers.stream().map(BigDecimal::toPlainString).toList()), Map.of(), 40);
        VectorStatistics promised = source.statistics("x");
        VectorStatistics actual = Internals.API.table(source.cube()).column("x").statistics();
        if (promised.storage() == PhysicalType.LONG || promised.type().equals(Type.INTEGER)) {
            assertThat(promised.withNullable(false)).isEqualTo(actual);
        }
    }

    @Property(tries = 10, seed = "2000")
    void manyTextsWithLongCommonStartsAreSortedByCodePoint(@ForAll @IntRange(max = 150) int common, @ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = List.of("a", "b", "\0", "\uFFEE", "🙂", "aaaaaaaa");
        List<String> texts = IntStream.range(0, 5000)
                .mapToObj(unused -> random.ints(random.nextInt(7), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining("", "t".repeat(common + 1), "")))
                .toList();
        Cube cube = read("x\n" + "first\n".repeat(100) + lines(texts).substring(2), Map.of(), 1000);
        assertThat(values(cube).subList(100, 5100)).isEqualTo(texts);
        KeyVector keys = Internals.API.table(cube).column("x").keys();
        assertThat(IntStream.range(1, keys.nullCode()).mapToObj(keys.dictionary()::get))
                .containsExactlyElementsOf(
                        texts.stream().distinct().sorted(Values::compareText).toList());
    }
}
