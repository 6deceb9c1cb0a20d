package dev.orthant.conformance.sql;

import static dev.orthant.algebra.Aggregates.stringAgg;
import static dev.orthant.algebra.Functions.contains;
import static dev.orthant.algebra.Functions.date;
import static dev.orthant.algebra.Functions.endsWith;
import static dev.orthant.algebra.Functions.fiscalYear;
import static dev.orthant.algebra.Functions.hourStart;
import static dev.orthant.algebra.Functions.inZone;
import static dev.orthant.algebra.Functions.length;
import static dev.orthant.algebra.Functions.minute;
import static dev.orthant.algebra.Functions.parseDate;
import static dev.orthant.algebra.Functions.second;
import static dev.orthant.algebra.Functions.secondsBetween;
import static dev.orthant.algebra.Functions.splitPart;
import static dev.orthant.algebra.Functions.startsWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The functions whose SQL Orthant puts together itself, on the values where a database's own would differ. */
class EdgesOfFunctionsTest {
    private static final Column<String> TEXT = Columns.text("t");
    private static final Column<String> PART = Columns.text("part");
    private static final Column<Long> NUMBER = Columns.integer("n");
    private static final Column<LocalDateTime> TIME = Columns.timestamp("ts");

    /** The database computes it all, and gives what the memory engine does. */
    private static void assertAgrees(Server server, Query query) {
        assertThat(server.engine().explain(query)).doesNotContain("because");
        assertThat(Retries.during(() -> assertThat(query.run(server.engine()).cells())
                        .containsExactlyElementsOf(query.run().cells())))
                .isEmpty();
    }

    private static Query select(CubeBuilder rows, List<Expression<?>> values) {
        return rows.build()
                .query("cases")
                .derive(IntStream.range(0, values.size())
                        .mapToObj(index -> values.get(index).as("value" + index))
                        .toArray(Member[]::new));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void zonesChangeTheirClocksAtTheSameMicrosecond(Server server) {
        for (String zone : List.of("Europe/Berlin", "Australia/Lord_Howe", "America/Nuuk", "Pacific/Apia")) {
            CubeBuilder rows = Cube.builder().members(TIME).add((Object) null).add(LocalDateTime.of(1, 1, 2, 0, 0));
            for (int year : List.of(1880, 1945, 2010, 2037, 2100, 9990)) {
                Stream.iterate(
                                ZoneId.of(zone).getRules().nextTransition(Instant.parse(year + "-01-01T00:00:00Z")),
                                Objects::nonNull,
                                change -> ZoneId.of(zone).getRules().nextTransition(change.getInstant()))
                        .limit(8)
                        .map(change -> LocalDateTime.ofInstant(change.getInstant(), ZoneOffset.UTC))
                        .forEach(time -> rows.add(time).add(time.minusNanos(1000)));
            }
            assertAgrees(server, select(rows, List.of(inZone(TIME, zone))));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void fractionsOfASecondAreDropped(Server server) {
        Column<LocalDateTime> other = Columns.timestamp("other");
        List<LocalDateTime> times = Stream.of(
                        "0001-01-01T00:00:00.000001",
                        "1969-12-31T23:59:59.5",
                        "2018-11-04T00:30:00",
                        "2018-11-04T00:30:01.25",
                        "9999-12-31T23:59:59.999999")
                .map(LocalDateTime::parse)
                .toList();
        CubeBuilder rows = Cube.builder().members(TIME, other);
        times.forEach(from -> times.forEach(to -> rows.add(from, to)));
        assertAgrees(
                server,
                select(rows, List.of(secondsBetween(TIME, other), second(TIME), minute(TIME), hourStart(TIME))));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void searchesTakeEveryCharacterAsItIs(Server server) {
        List<String> texts = List.of(
                "",
                "a",
                "A",
                "aa",
                "aaab",
                "a ",
                " ",
                "%",
                ".",
                "\\",
                "n",
                "x\n\"\\n",
                "\uD83D\uDE00a\uD83D\uDE00",
                "[1]");
        CubeBuilder rows =
                Cube.builder().members(TEXT, PART, NUMBER).add("a", null, 1).add("a", "", null);
        for (long number : List.of(-2L, -1L, 0L, 1L, 2L, 3L, Long.MAX_VALUE)) {
            texts.forEach(text -> texts.forEach(part -> rows.add(text, part, number)));
        }
        assertAgrees(
                server,
                select(
                        rows,
                        List.of(
                                contains(TEXT, PART),
                                startsWith(TEXT, PART),
                                endsWith(TEXT, PART),
                                splitPart(TEXT, PART, NUMBER),
                                splitPart(TEXT, "a", 2),
                                splitPart(TEXT, "", 1))));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void patternsReadWhatJavaWrites(Server server) {
        for (String pattern :
                List.of("dd.MM.yyyy", "M/d/yyyy", "yyyyMMdd", "d'th of' MMMM, yyyy", "ddMMMyy", "yyyy年M月")) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
            CubeBuilder rows = Cube.builder().members(TEXT).add((Object) null);
            List<LocalDate> days = Stream.concat(
                            Stream.iterate(LocalDate.of(2024, 1, 31), day -> day.plusDays(29))
                                    .limit(13),
                            pattern.contains("yyyy")
                                    ? Stream.of(LocalDate.of(1, 1, 1), LocalDate.of(9999, 12, 31))
                                    : Stream.empty())
                    .toList();
            days.forEach(day -> rows.add(format.format(day)));
            Query query = select(rows, List.of(parseDate(TEXT, pattern)));
            assertThat(query.run().cells().stream().flatMap(cell -> cell.get(Columns.date("value0")).stream()))
                    .containsExactlyElementsOf(days.stream()
                            .map(day -> pattern.contains("d") ? day : day.withDayOfMonth(1))
                            .toList());
            assertAgrees(server, query);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void noEngineReadsATextThatDoesNotFit(Server server) {
        Map<String, List<String>> wrong = Map.of(
                "dd.MM.yyyy",
                List.of(
                        "",
                        "1.02.2024",
                        "+1.02.2024",
                        " 1.02.2024",
                        "01.02.2024 ",
                        "01.02.2024\n",
                        "01-02-2024",
                        "01.02.2e03",
                        "01.02.0000",
                        "29.02.2023",
                        "00.01.2024",
                        "01.13.2024"),
                "d MMMM yyyy",
                List.of("123 May 2024", "1 Mai 2024", "1 Marsh 2024", "1 APRİL 2024", "31 april 2024"));
        wrong.forEach((pattern, texts) -> texts.forEach(text -> assertFailsEverywhere(
                server,
                select(Cube.builder().members(TEXT).add(text), List.of(parseDate(TEXT, pattern))),
                Spelling.literal(text))));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void noEngineMakesAnImpossibleDate(Server server) {
        Column<Long> year = Columns.integer("y");
        Column<Long> month = Columns.integer("m");
        for (String date : List.of(
                "2023-02-29",
                "2024-13-01",
                "2024-00-10",
                "2024-01-366",
                "0000-01-01",
                "10000-01-01",
                "4294969320-01-01")) {
            CubeBuilder rows = Cube.builder()
                    .members(year, month, NUMBER)
                    .add(Stream.of(date.split("-", -1)).map(Long::valueOf).toArray());
            assertFailsEverywhere(server, select(rows, List.of(date(year, month, NUMBER))), date);
        }
        CubeBuilder last = Cube.builder().members(TIME, month).add(LocalDateTime.of(9999, 12, 31, 23, 0), 13);
        assertFailsEverywhere(server, select(last, List.of(inZone(TIME, "+01:00"))), "years 1 to 9999");
        assertFailsEverywhere(server, select(last, List.of(fiscalYear(TIME, month))), "it is 13");
    }

    private static void assertFailsEverywhere(Server server, Query query, String shown) {
        for (Engine engine : List.of(Engine.memory(), server.engine())) {
            assertThatThrownBy(() -> query.run(engine), "%s", shown)
                    .isInstanceOf(DataException.class)
                    .hasMessageContaining(shown);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void aLongListOfTextsIsNeverCutShort(Server server) {
        CubeBuilder rows = Cube.builder().members(TEXT);
        IntStream.range(0, 5000).forEach(row -> rows.add("x".repeat(249)));
        Query query = rows.build()
                .query("texts")
                .by()
                .aggregate(length(stringAgg(TEXT, ",")).as(NUMBER));
        assertThat(query.run(server.engine()).cells().get(0).get(NUMBER)).contains(5000L * 250 - 1);
    }
}
