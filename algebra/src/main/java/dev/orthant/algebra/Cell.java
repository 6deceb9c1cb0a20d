package dev.orthant.algebra;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One position of a cube, with its element.
 *
 * <pre>{@code
 * for (Cell cell : totals.cells()) {
 *     String label = cell.isAll(product) ? "Total" : cell.get(product).orElse("Unknown");
 *     System.out.println(label + ": " + cell.require(total));
 * }
 * }</pre>
 */
public final class Cell {
    private final Schema schema;
    private final List<@Nullable Object> values;

    /** The array is not copied, so the caller must not change it. */
    Cell(Schema schema, @Nullable Object[] values) {
        this.schema = schema;
        this.values = Collections.unmodifiableList(Arrays.asList(values));
    }

    /** The value of a dimension or a member, unless it is null or ALL. */
    public <T> Optional<T> get(Column<T> column) {
        return typed(column, values.get(index(column)));
    }

    /** The value of a column that is known to have one. */
    public <T> T require(Column<T> column) {
        return get(column)
                .orElseThrow(() -> ErrorCode.MISSING_VALUE.error(Spelling.quoted(column.name())
                        + " has no value in the cell " + Spelling.escaped(toString()) + "."));
    }

    /** Whether the cell is a total over this dimension. */
    public boolean isAll(Column<?> dimension) {
        return values.get(index(dimension)) == All.ALL;
    }

    /** The coordinates, then the members, as the schema lists them. They may be null or {@link All#ALL}. */
    public List<@Nullable Object> values() {
        return values;
    }

    /** The coordinates alone. */
    public List<@Nullable Object> position() {
        return values.subList(0, schema.dimensions().size());
    }

    /** The members alone. */
    public Element element() {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (int index = schema.dimensions().size(); index < values.size(); index++) {
            members.put(schema.columns().get(index), values.get(index));
        }
        return members.isEmpty() ? Element.ONE : new Element.Tuple(members);
    }

    private int index(Column<?> column) {
        int exact = schema.columns().indexOf(column.name());
        return exact >= 0 ? exact : schema.columns().indexOf(Names.require("column", column.name(), schema.columns()));
    }

    /** The value as the handle's Java type, which the compiler could not check. */
    @SuppressWarnings("unchecked")
    static <T> Optional<T> typed(Column<T> column, @Nullable Object value) {
        if (value == null || value == All.ALL) {
            return Optional.empty();
        }
        Type.Kind actual = Types.of(value).kind();
        Type.Kind expected = column.kind();
        if (expected != Type.Kind.NULL && expected != actual) {
            throw ErrorCode.TYPE_MISMATCH.error("The column " + Spelling.quoted(column.name()) + " is " + actual
                    + ", but its handle says " + expected + ".");
        }
        return Optional.of((T) value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cell cell
                && schema.columns().equals(cell.schema.columns())
                && schema.dimensions().size() == cell.schema.dimensions().size()
                && values.equals(cell.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return position().stream().map(Spelling::literal).collect(Collectors.joining(", ", "(", ") -> ")) + element();
    }
}
