package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.binding.lineage.Lineage;
import dev.orthant.algebra.binding.lineage.LineageCodec;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.HashSet;

/**
 * What version 2 of the format adds to the catalog.
 *
 * @param orders the declared orders, by the names of their columns
 * @param lineage what gives warnings, unless there is nothing to warn of
 */
record Declarations(Map<String, ColumnOrder.Listed> orders, Option<Lineage> lineage) {
    static final Declarations NONE = new Declarations(HashMap.empty(), Option.none());

    // The format's numbers for the kinds of order.
    private static final int USUAL = 0;
    private static final int LISTED = 1;
    private static final int COMPUTED = 2;

    /** It keeps a damaged count from filling the heap. */
    private static final int MOST_VALUES = 1 << 24;

    boolean isEmpty() {
        return orders.isEmpty() && lineage.isEmpty();
    }

    Attribute declare(Attribute column) {
        return column.withOrder(orders.get(column.name()).map(order -> order));
    }

    void write(List<ColumnMetadata> columns, BlockEncoder out) {
        for (ColumnMetadata column : columns) {
            ColumnOrder.Listed order = orders.get(column.name()).getOrNull();
            if (order != null && order.values().size() > MOST_VALUES) {
                throw ErrorCode.DATA_TOO_LARGE.about(
                        column.name(),
                        "A stored cube keeps an order of at most " + Spelling.count(MOST_VALUES) + " values, and "
                                + Spelling.quoted(column.name()) + " has more.",
                        "Take the order away first, with `order " + Spelling.escapedName(column.name()) + " as ()`.");
            }
            out.count(order == null ? USUAL : order.compares() ? LISTED : COMPUTED);
            if (order != null) {
                Page.write(
                        ColumnChunk.of(column.type(), order.values().toJavaList()),
                        out.count(order.values().size()));
            }
        }
        out.count(lineage.isDefined() ? 1 : 0);
        lineage.forEach(known -> LineageCodec.write(known, columns.map(ColumnMetadata::name), out));
    }

    static Declarations read(List<ColumnMetadata> columns, BlockDecoder in) {
        Map<String, ColumnOrder.Listed> orders = HashMap.empty();
        for (ColumnMetadata column : columns) {
            int kind = in.readCountUpTo(COMPUTED);
            if (kind != USUAL) {
                ColumnChunk page = Page.read(in, column.type(), in.readCountUpTo(MOST_VALUES));
                List<Object> values = List.tabulate(page.size(), page::value);
                in.require(!values.contains(null)
                        && !values.contains(All.ALL)
                        && new HashSet<>(values.asJava()).size() == values.size());
                orders = orders.put(column.name(), new ColumnOrder.Listed(values, column.type(), kind == LISTED));
            }
        }
        return new Declarations(
                orders,
                Option.when(in.readCountUpTo(1) == 1, () -> LineageCodec.read(columns.map(ColumnMetadata::name), in)));
    }
}
