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
import org.jspecify.annotations.Nullable;

/**
 * The columns of the facts, and how a change identifies a fact by them.
 *
 * @param row the dimension that numbers them, if they are raw facts
 */
record FactColumns(Heading heading, Option<String> row) {
    private static final String UNCHANGED = "Nothing was changed.";

    /** The columns that a change gives for each fact, in the order of the fact's array. */
    List<Attribute> given() {
        return row.isDefined() ? heading.members() : heading.columns();
    }

    /** The first of those, by which a fact is found: its position, or every column of a raw fact. */
    List<Attribute> identifying() {
        return row.isDefined() ? heading.members() : heading.dimensions();
    }

    RowKey key(@Nullable Object[] fact) {
        return new RowKey(Arrays.copyOf(fact, identifying().size()));
    }

    /**
     * Each cell as a fact, with values of exactly the facts' types.
     *
     * @param verb what is to be done with them
     */
    java.util.List<@Nullable Object[]> rows(Change cells, String verb) {
        List<String> names = cells.names()
                .filter(name -> !cells.row().contains(name)
                        || given().map(Attribute::name).contains(name));
        List<Vector> vectors = given().map(column ->
                cells.table().column(Names.match(column.name(), names).orElseThrow(() -> wrongColumns(names, verb))));
        int matched =
                given().distinctBy(column -> Names.match(column.name(), names)).size();
        if (names.size() != given().size() || matched != given().size()) {
            throw wrongColumns(names, verb);
        }
        int[] order = cells.row().isDefined()
                ? cells.table().order(cells.row())
                : cells.table().rows();
        java.util.List<@Nullable Object[]> facts = new ArrayList<>();
        for (int cell : order) {
            facts.add(given().zipWith(vectors, (column, vector) -> value(column, vector.get(cell), verb))
                    .toJavaArray());
        }
        return facts;
    }

    private OrthantException wrongColumns(List<String> names, String verb) {
        return ErrorCode.INVALID_ARGUMENT.error("The facts have the columns " + Names.list(given().map(Attribute::name))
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
            String problem = "A fact to " + verb + " does not fit the column " + Spelling.quoted(column.name()) + ". ";
            throw ErrorCode.INVALID_VALUE.about(
                    column.name(), error, problem + error.problem(), java.util.List.of(UNCHANGED));
        }
    }

    /** The values that these facts have at one place. */
    Vector vector(int place, java.util.List<@Nullable Object[]> facts) {
        VectorBuilder values = new VectorBuilder(given().get(place).type());
        facts.forEach(fact -> values.add(fact[place]));
        return values.build();
    }

    /** A table in which each given column is made from its name and place, and any other holds the numbers. */
    Table table(List<String> names, int[] numbers, BiFunction<String, Integer, Vector> column) {
        LinkedHashMap<String, Vector> columns = new LinkedHashMap<>();
        for (String name : names) {
            int place = given().indexWhere(each -> each.name().equals(name));
            columns.put(name, place >= 0 ? column.apply(name, place) : numbers(numbers));
        }
        return Table.of(numbers.length, columns);
    }

    private static Vector numbers(int[] numbers) {
        return LongVector.of(Type.INTEGER, Arrays.stream(numbers).asLongStream().toArray(), null);
    }

    /** @param earlier the facts that the same change has deleted */
    OrthantException missing(@Nullable Object[] fact, java.util.List<@Nullable Object[]> earlier) {
        boolean again = earlier.stream().anyMatch(other -> Arrays.equals(other, fact));
        return notDeleted(fact, again ? " more often than it is there." : ": it is not there.");
    }

    OrthantException differs(@Nullable Object[] fact, @Nullable Object[] actual) {
        return notDeleted(fact, ": its position has " + text(actual, actual.length) + ".");
    }

    private OrthantException notDeleted(@Nullable Object[] fact, String why) {
        return ErrorCode.CONSTRAINT.error(
                "The fact " + text(fact, fact.length) + " cannot be deleted" + why, UNCHANGED);
    }

    OrthantException taken(@Nullable Object[] fact) {
        return ErrorCode.CONSTRAINT.error(
                "The position " + text(fact, identifying().size()) + " has a fact already.",
                "Use `update` to replace that one.",
                UNCHANGED);
    }

    private String text(@Nullable Object[] fact, int count) {
        return given().take(count)
                .zipWithIndex(
                        (column, place) -> Spelling.escapedName(column.name()) + " = " + Spelling.literal(fact[place]))
                .mkString("(", ", ", ")");
    }
}
