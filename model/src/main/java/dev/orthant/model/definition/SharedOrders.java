package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.ColumnOrder;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Gives a declared order to all the columns that are one field, so that it does not matter which of them a home reads. */
public final class SharedOrders {
    private SharedOrders() {}

    /** A column's own order stays. It is the same graph if no column gains one. */
    public static TableGraph of(Definitions model) {
        TableGraph tables = model.tables();
        List<List<ColumnReference>> declared = model.fields()
                .map(field -> field.variants()
                        .flatMap(variant -> Syntax.form(variant.expression(), ColumnReference.class))
                        .flatMap(tables::matched));
        TableGraph ordered = tables;
        for (List<ColumnReference> field :
                tables.columns().map(tables::matched).distinct().appendAll(declared)) {
            ordered = shared(ordered, model, field);
        }
        return ordered;
    }

    private static TableGraph shared(TableGraph tables, Definitions model, List<ColumnReference> field) {
        Option<ColumnReference> source =
                field.find(column -> order(tables, column).isDefined());
        return field.filter(
                        column -> source.isDefined() && order(tables, column).isEmpty())
                .distinct()
                .foldLeft(
                        tables,
                        (known, column) -> known.withRows(column.table(), adopted(known, model, column, source.get())));
    }

    private static Pipeline adopted(
            TableGraph tables, Definitions model, ColumnReference column, ColumnReference source) {
        Pipeline rows = tables.table(column.table()).rows();
        if (order(tables, source).get() instanceof ColumnOrder.Listed listed && listed.compares()) {
            return Steps.then(
                    rows,
                    new Step.OrderAs(
                            Name.of(column.column()),
                            listed.as(tables.type(column)).values().map(Syntax::constant)));
        }
        // An associate hands its order to the left, and the optimizer drops the join, which adds no column.
        String key = model.rows().freshNames().next("ordered");
        Pipeline values = Steps.by(
                tables.table(source.table()).rows(),
                List.of(Steps.as(Syntax.name(source.column()), key)),
                List.empty());
        return Steps.join(
                rows,
                Step.BinaryOperation.LEFT_ASSOCIATE,
                values,
                List.of(Steps.pair(Syntax.name(column.column()), key)));
    }

    private static Option<ColumnOrder> order(TableGraph tables, ColumnReference column) {
        return tables.table(column.table()).heading().column(column.column()).order();
    }
}
