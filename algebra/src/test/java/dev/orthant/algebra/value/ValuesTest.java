package dev.orthant.algebra.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValuesTest {
    @Test
    void coordinatesGoByCodePointThenNullThenAll() {
        Object[] ordered = {"", "A", "ALL", "a", "a ", "\uFFFD", "\uD83D\uDE00", null, All.ALL};
        for (int first = 0; first < ordered.length; first++) {
            for (int second = 0; second < ordered.length; second++) {
                assertThat(Integer.signum(Values.compare(ordered[first], ordered[second])))
                        .isEqualTo(Integer.compare(first, second));
            }
        }
    }

    @Test
    void typesWidenOnlyAmongNumbersAndAmongTimes() {
        assertThat(Types.common(Type.INTEGER, Type.decimal(5, 2))).contains(Type.decimal(21, 2));
        assertThat(Types.common(Type.decimal(38, 0), Type.decimal(5, 2))).contains(Type.decimal(38, 2));
        assertThat(Types.common(Type.decimal(5, 2), Type.DOUBLE)).contains(Type.DOUBLE);
        assertThat(Types.common(Type.DATE, Type.TIMESTAMP)).contains(Type.TIMESTAMP);
        assertThat(Types.common(Type.NULL, Type.TEXT)).contains(Type.TEXT);
        assertThat(Types.common(Type.BOOLEAN, Type.INTEGER)).isEmpty();
        assertThat(Types.common(Type.TEXT, Type.DATE)).isEmpty();
        assertThat(Types.of(new BigDecimal("0.05"))).isEqualTo(Type.decimal(2, 2));
    }

    @Test
    void theCalendarIsTheJdksOnEveryDay() {
        for (LocalDate date = LocalDate.of(1, 1, 1); date.getYear() <= 9999; date = date.plusDays(1)) {
            long day = date.toEpochDay();
            long[] ours = {
                Dates.year(day),
                Dates.quarter(day),
                Dates.month(day),
                Dates.dayOfMonth(day),
                Dates.weekday(day),
                Dates.isoYear(day),
                Dates.isoWeek(day)
            };
            long[] theirs = {
                date.getYear(),
                date.get(IsoFields.QUARTER_OF_YEAR),
                date.getMonthValue(),
                date.getDayOfMonth(),
                date.getDayOfWeek().getValue(),
                date.get(IsoFields.WEEK_BASED_YEAR),
                date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
            };
            if (!Arrays.equals(ours, theirs)) {
                assertThat(ours).as("%s", date).isEqualTo(theirs);
            }
        }
    }

    @Test
    void aNameMatchesExactlyOrElseTheOnlyOneButForCase() {
        assertThat(Names.match("sales", Arrays.asList("Sales", "sales"))).contains("sales");
        assertThat(Names.match("SALES", Arrays.asList("Sales", "units"))).contains("Sales");
        assertThat(Names.match("SALES", Arrays.asList("Sales", "sales"))).isEmpty();
        assertThat(Names.nearest("prodcut", Arrays.asList("price", "product"))).contains("product");
        assertThat(Names.nearest("airport", Arrays.asList("Airport Name"))).contains("Airport Name");
        assertThat(Names.nearest("x", Arrays.asList("y"))).isEmpty();
    }

    @Test
    void spellingIsThatOfAScriptAndDrivesNoTerminal() {
        assertThat(Stream.of("größe", "year", "all", "1st", "a`b").map(Spelling::name))
                .containsExactly("größe", "year", "`all`", "`1st`", "`a``b`");
        assertThat(Spelling.literal("\"\\\n\u001b")).isEqualTo("\"\\\"\\\\\\n\\u001b\"");
    }

    @Test
    void anErrorShowsItsPlaceUnderWideCharacters() {
        OrthantException error = new QueryException("No.")
                .at(new Location("a.cube", 2, 4, 3, "売上 bad"))
                .at(new Location("a.cube", 1, 1, 1, "x"));
        assertThat(error).hasMessage("a.cube:2:4: No.\n    売上 bad\n         ^^^");
    }
}
