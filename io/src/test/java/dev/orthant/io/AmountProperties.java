package dev.orthant.io;

import static dev.orthant.io.SampleFiles.csv;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Amounts are read in two ways: by a query while their column is text, and by the load if it is declared a number. */
class AmountProperties {
    private static final List<String> UNITS = List.of("#", "$#", "# €", "R$ #", "#\u00a0kr.", "CHF #", "#%");
    private static final List<String> NEGATIVES = List.of("-#", "(#)", "#-", "\u2212#", " ( # ) ");
    private static final List<String> PERIODS = List.of("20240131", "2024-01", "2024Q4", "20240131T083000", "Jan 2024");
    private static final String NOISE = "019.,:-+()%$€ epE*'\u2212\u2013\u00a0";
    private static final Type WIDE = Type.decimal(38, 12);

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Fields of one style. Their values are added to the list. */
    private static List<String> fields(Random random, List<Double> values) {
        String unit = pick(random, UNITS);
        Locale locale = pick(random, List.of(Locale.US, Locale.GERMANY, Locale.FRANCE));
        boolean durations = random.nextInt(6) == 0;
        List<String> fields = new ArrayList<>();
        for (int row = 0; row < 3; row++) {
            int size = random.nextInt(1 << random.nextInt(1, 28));
            boolean negative = random.nextBoolean();
            String digits = String.format(locale, "%,.2f", BigDecimal.valueOf(size, 2));
            fields.add(
                    durations
                            ? String.format(
                                    Locale.ROOT,
                                    "%s%d:%02d:%02d",
                                    negative ? "-" : "",
                                    size / 3600,
                                    size / 60 % 60,
                                    size % 60)
                            : (negative ? pick(random, NEGATIVES) : "#").replace("#", unit.replace("#", digits)));
            values.add(BigDecimal.valueOf(negative ? -size : size, durations ? 0 : unit.equals("#%") ? 4 : 2)
                    .doubleValue());
        }
        fields.add(pick(random, List.of(":", "..", ": c", "n.a.")));
        values.add(null);
        return fields;
    }

    private static DataFile file(List<String> fields) {
        return csv("k,v\nk,\"" + String.join("\"\nk,\"", fields) + "\"\n");
    }

    private static List<Double> numbers(Query query) {
        Cube cube = query.select(
                        Columns.<BigDecimal>column("v").times(BigDecimal.ONE).as("n"))
                .run();
        return cube.stream()
                .map(cell -> cell.values().get(1))
                .map(value -> value == null
                        ? null
                        : Double.valueOf(Numbers.exact(value).doubleValue()))
                .toList();
    }

    private static String mutated(Random random, String field) {
        int at = random.nextInt(field.length());
        return field.substring(0, at)
                + (random.nextBoolean() ? NOISE.charAt(random.nextInt(NOISE.length())) : "")
                + field.substring(at + random.nextInt(2));
    }

    @Property(tries = 150, seed = "17")
    void bothGiveTheNumberThatWasWritten(@ForAll long seed) {
        List<Double> values = new ArrayList<>();
        List<String> fields = fields(new Random(seed), values);
        assertThat(numbers(file(fields).query())).as("%s", fields).isEqualTo(values);
        assertThat(numbers(file(fields).type("v", WIDE).query()))
                .as("%s", fields)
                .isEqualTo(values);
    }

    @Property(tries = 500, seed = "17")
    void aMutatedFieldIsRefusedOrReadAlikeByBoth(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> fields = fields(random, new ArrayList<>());
        fields.set(0, mutated(random, fields.get(0)));
        try {
            List<Double> read = numbers(file(fields).query());
            assertThat(numbers(file(fields).type("v", Type.DOUBLE).query()))
                    .as("%s", fields)
                    .isEqualTo(read);
            Statistics.collect("read");
        } catch (QueryException refusal) {
            assertThat(refusal).hasMessageContaining("`v` is text");
            Statistics.collect("refused");
        }
        Statistics.coverage(coverage -> {
            coverage.check("read").percentage(share -> share > 20);
            coverage.check("refused").percentage(share -> share > 20);
        });
    }

    @Property(tries = 150, seed = "17")
    void aMutatedDateIsReadOrRefusedWithItsLine(@ForAll long seed) {
        Random random = new Random(seed);
        try {
            assertThat(file(List.of(mutated(random, pick(random, PERIODS))))
                            .type("v", Type.TIMESTAMP)
                            .read()
                            .size())
                    .isEqualTo(1);
        } catch (DataException refusal) {
            assertThat(refusal).hasMessageStartingWith("f.csv, line 2");
        }
    }
}
