package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.WideVector;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.DataFile;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A column has the same values however it comes to be held, and when its nature changes on the way. */
class LongColumnProperties {
    private static final int ROWS = 90_000;

    private static List<String> fields(int rows, IntFunction<String> field) {
        return IntStream.range(0, rows).mapToObj(field).toList();
    }

    private static DataFile file(List<String> fields) {
        String text = fields.stream().collect(Collectors.joining("\tk\n", "x\ty\n", "\tk\n"));
        return DataFile.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "f.tsv");
    }

    /** The column, once it is seen to hold what each field means. An empty field and NA mean null. */
    private static Vector checked(DataFile file, List<String> fields, Function<String, Object> meaning) {
        Vector vector = Internals.API.table(file.read()).column("x");
        assertThat(IntStream.range(0, vector.size()).mapToObj(vector::get).toList())
                .isEqualTo(fields.stream()
                        .map(field -> field.isEmpty() || field.equals("NA") ? null : meaning.apply(field))
                        .toList());
        return vector;
    }

    private static Vector texts(IntFunction<String> field) {
        List<String> fields = fields(ROWS, row -> row % 1000 == 999 ? "" : row % 1000 == 998 ? "NA" : field.apply(row));
        return checked(file(fields).nulls("NA"), fields, text -> text);
    }

    @Property(tries = 1, seed = "1411")
    void textsGetADictionaryWhereTheyRepeat(@ForAll long seed) {
        Random random = new Random(seed);
        String start = "https://example.org/größe/";
        assertThat(texts(row -> start + row)).isInstanceOf(TextVector.class);
        assertThat(texts(row -> start + (row < ROWS / 10 ? 0 : row))).isInstanceOf(TextVector.class);
        assertThat(texts(row -> start + (row < ROWS / 3 ? row : row % 7))).isInstanceOf(KeyVector.class);
        assertThat(texts(row -> start + random.nextInt(ROWS / 10))).isInstanceOf(KeyVector.class);
        assertThat(((KeyVector) texts(row -> start + row % 20_000)).nullCode()).isEqualTo(19_960);
    }

    @Example
    void valuesAreSpeltAgainIfTheLastFieldIsText() {
        List<IntFunction<String>> kinds = List.of(
                row -> Long.toUnsignedString(row * 0x9E3779B97F4A7C15L),
                row -> "-" + row % 50 + ",50",
                row -> LocalDate.ofEpochDay(row % 300) + (row % 4 == 0 ? "" : " 10:00:00.50+00"),
                row -> "1." + row + "E-05");
        texts(row -> row == ROWS - 3 ? "soon" : kinds.get(row % 7 % 4).apply(row));
    }

    @Property(tries = 1, seed = "1414")
    void numbersAfterEarlyWordsKeepTheirMeaning(@ForAll long seed) {
        Random random = new Random(seed);
        texts(row -> String.valueOf(100_000_000 + random.nextInt(40_000_000)).substring(1));
        List<String> fields = fields(4 * ROWS, row -> row < 2 * ROWS ? "NA" : String.valueOf(random.nextInt()));
        checked(file(fields), fields, Long::valueOf);
    }

    @Property(tries = 1, seed = "1415")
    void fewDoublesGetADictionary(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> fields = fields(ROWS, row -> row % 9 == 0 ? "" : "1." + random.nextInt(100) + "e-7");
        assertThat(checked(file(fields), fields, Double::valueOf)).isInstanceOf(KeyVector.class);
    }

    @Example
    void longTextsStayWhole() {
        List<String> fields =
                fields(24, row -> row % 2 == 0 ? "t" + row : "x".repeat((1 << (16 + row % 3)) + row / 8 - 1));
        checked(file(fields), fields, text -> text);
    }

    @Property(tries = 2, seed = "1412")
    void doublesAreThoseThatTheJdkReads(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> odd = List.of("", "NA", "-0.0", "1e5", "1.234e5", "4.9E-324", "-0.0e0", "1.7976931348623157E308");
        List<String> fields = fields(
                ROWS,
                row -> row % 50 == 0
                        ? odd.get(random.nextInt(odd.size()))
                        : String.valueOf(random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15)));
        checked(file(fields), fields, field -> Double.parseDouble(field) + 0.0);
    }

    @Property(tries = 30, seed = "1413")
    void wideDecimalsAreExact(@ForAll long seed) {
        Random random = new Random(seed);
        int scale = 1 + random.nextInt(26);
        int bits = Math.min(70, 3 * (38 - scale));
        List<String> distinct = fields(400, row -> switch (row) {
            case 0 -> BigDecimal.valueOf(1, scale).toPlainString();
            case 1 -> BigInteger.TWO.pow(bits).toString();
            case 2 -> "";
            case 3 -> "NA";
            default ->
                new BigDecimal(new BigInteger(bits - random.nextInt(12), random), row % 2 * random.nextInt(scale + 1))
                        .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1))
                        .toPlainString();
        });
        Function<String, Object> meaning = field -> new BigDecimal(field).setScale(scale);
        assertThat(checked(file(distinct), distinct, meaning)).isInstanceOf(WideVector.class);
        List<String> repeated = fields(400, row -> distinct.get(row % 20));
        assertThat(checked(file(repeated), repeated, meaning)).isInstanceOf(KeyVector.class);
    }

    @Example
    void aFieldThatOthersStandForMustStillFitItsDeclaredType() {
        assertThatThrownBy(() -> file(List.of("1.5e3", "2.5e0", "3.5e3"))
                        .type("x", Type.INTEGER)
                        .read())
                .hasMessageContaining("line 3: \"2.5e0\"");
        List<String> thousands = List.of("1,000", "1,500", "2,000");
        checked(file(thousands).type("x", Type.INTEGER), thousands, field -> Long.valueOf(field.replace(",", "")));
    }
}
