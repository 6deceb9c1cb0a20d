package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Element;
import dev.orthant.algebra.Query;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;

/** Plain Java in the three places where the algebra takes a function, on a cube of units sold by product and day. */
public final class JavaFunctions {
    public static final Column<String> PRODUCT = text("product");
    public static final Column<LocalDate> DAY = date("day");
    public static final Column<Long> UNITS = integer("units");

    private JavaFunctions() {}

    /** A predicate on each value of a dimension. */
    public static Query onSundays(Query sales) {
        return sales.restrict(DAY, day -> day.getDayOfWeek() == DayOfWeek.SUNDAY);
    }

    /** A predicate on the whole domain, which comes sorted. */
    public static Query inLaterHalf(Query sales) {
        return sales.restrictDomain(DAY, days -> days.subList(days.size() / 2, days.size()));
    }

    /** A one-to-many merging function: "green tea" counts under both of its words, and once in the total. */
    public static Query byWord(Query sales) {
        return sales.by(rollup(PRODUCT.mapToMany(text("word"), name -> List.of(name.split(" ")))))
                .aggregate(sum(UNITS).as(UNITS));
    }

    /** An element combining function, which gets the cells in coordinate order. A product that did not rise has no cell. */
    public static Query rises(Query sales) {
        Column<Long> rise = integer("rise");
        return sales.by(PRODUCT)
                .combine(
                        days -> {
                            long change = days.get(days.size() - 1).require(UNITS)
                                    - days.get(0).require(UNITS);
                            return change > 0 ? Element.of(rise, change) : Element.ZERO;
                        },
                        rise);
    }
}
