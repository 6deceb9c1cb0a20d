package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of the facts, and how a change names a fact by them. */
final class FactColumns {
    private static final String UNCHANGED = "Nothing was changed.";

    private final Heading heading;
    private final Option<String> row;
    private final List<Attribute> given;
    private final int[] identifying;

    /** @param row the dimension that numbers them, if they are raw facts */
    FactColumns(Heading heading, Option<String> row) {
        this.heading = heading;
        this.row = row;
        given = row.isDefined() ? heading.members() : heading.columns();
        identifying = IntStream.range(
                        0, row.isDefined() ? given.size() : heading.dimensions().size())
                .toArray();
    }

    Heading heading() {
        return heading;
    }

    Option<String> row() {
        return row;
    }

    /** The columns that a fact brings, in the order of its array. */
    List<Attribute> given() {
        return given;
    }

    /** The columns that a fact is found by: its position, or all that a raw fact has. */
    List<String> identifying() {
        return given.take(identifying.length).map(Attribute::name);
    }

    RowKey key(@Nullable Object[] fact) {
        return RowKey.of(fact, identifying);
    }

    /**
     * Each cell as a fact, with values of exactly the facts' types.
     *
     * @param verb what is to be done with them
     */
    java.util.List<@Nullable Object[]> rows(Change cells, String verb) {
        List<String> names = cells.names().filter(name -> !cells.row().contains(name) || isGiven(name));
        List<Vector> vectors = given.map(column ->
                cells.table().column(Names.match(column.name(), names).orElseThrow(() -> misfit(names, verb))));
        if (names.size() != given.size()
                || given.distinctBy(column -> Names.match(column.name(), names)).size() != given.size()) {
            throw misfit(names, verb);
        }
        int[] order = cells.row().isDefined()
                ? cells.table().order(cells.row())
                : cells.table().rows();
        java.util.List<@Nullable Object[]> facts = new ArrayList<>();
        for (int cell : order) {
            facts.add(given.zipWith(vectors, (column, vector) -> value(column, vector.get(cell), verb))
                    .toJavaArray());
        }
        return facts;
    }

    private boolean isGiven(String name) {
        return given.exists(column -> column.name().equals(name));
    }

    private OrthantException misfit(List<String> names, String verb) {
        return ErrorCode.INVALID_ARGUMENT.error("The facts have the columns " + Names.list(given.map(Attribute::name))
                + ", but those to " + verb + " have " + (names.isEmpty() ? "none" : Names.list(names)) + ".");
    }

    private static @Nullable Object value(Attribute column, @Nullable Object value, String verb) {
        try {
            if (column.totals() == (value == All.ALL ? Totals.NEVER : Totals.ALWAYS)) {
                throw ErrorCode.INVALID_VALUE.error(
                        "The facts are " + (value == All.ALL ? "never" : "always") + " ALL there.");
            }
            return value == null || value == All.ALL ? value : Casts.assign(value, column.type());
        } catch (DataException error) {
            throw ErrorCode.INVALID_VALUE.about(
                    column.name(),
                    error,
                    "A fact to " + verb + " does not fit the column " + Spelling.quoted(column.name()) + ". "
                            + error.problem(),
                    java.util.List.of(UNCHANGED));
        }
    }

    /** The values that these facts have at one place. */
    Vector vector(int place, java.util.List<@Nullable Object[]> facts) {
        VectorBuilder values = new VectorBuilder(given.get(place).type());
        facts.forEach(fact -> values.add(fact[place]));
        return values.build();
    }

    /** A table in which each given column is made from its name and place, and any other holds the numbers. */
    Table table(List<String> names, int[] numbers, BiFunction<String, Integer, Vector> column) {
        LinkedHashMap<String, Vector> columns = new LinkedHashMap<>();
        for (String name : names) {
            int place = given.indexWhere(each -> each.name().equals(name));
            columns.put(
                    name,
                    place >= 0
                            ? column.apply(name, place)
                            : LongVector.of(
                                    Type.INTEGER,
                                    Arrays.stream(numbers).asLongStream().toArray(),
                                    null));
        }
        return Table.of(numbers.length, columns);
    }

    /** @param earlier the facts that the same change has deleted */
    OrthantException missing(@Nullable Object[] fact, java.util.List<@Nullable Object[]> earlier) {
        boolean again = earlier.stream().anyMatch(other -> Arrays.equals(other, fact));
        return ErrorCode.CONSTRAINT.error(
                "The fact " + text(fact, fact.length) + " cannot be deleted"
                        + (again ? " more often than it is there." : ": it is not there."),
                UNCHANGED);
    }

    OrthantException differs(@Nullable Object[] fact, @Nullable Object[] actual) {
        return ErrorCode.CONSTRAINT.error(
                "The fact " + text(fact, fact.length) + " cannot be deleted: its position has "
                        + text(actual, actual.length) + ".",
                UNCHANGED);
    }

    OrthantException taken(@Nullable Object[] fact) {
        return ErrorCode.CONSTRAINT.error(
                "The position " + text(fact, identifying.length) + " has a fact already.",
                "Use `update` to replace that one.",
                UNCHANGED);
    }

    private String text(@Nullable Object[] fact, int count) {
        return given.take(count)
                .zipWithIndex((column, place) ->
                        Spelling.escaped(Spelling.name(column.name())) + " = " + Spelling.literal(fact[place]))
                .mkString("(", ", ", ")");
    }
}
