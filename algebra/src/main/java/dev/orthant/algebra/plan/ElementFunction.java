package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.Schema;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** An element combining function of the host program. */
public interface ElementFunction {
    List<Attribute> members();

    /**
     * The element for one position: a value of exactly the right type for each member, or none for the element 0.
     *
     * @param groups the cells of each side that land there
     */
    Option<List<@Nullable Object>> combine(List<Group> groups);

    /** Some rows of a table, in coordinate order. */
    @SuppressWarnings("ArrayRecordComponent")
    record Group(Schema schema, Table table, int[] rows) {}
}
