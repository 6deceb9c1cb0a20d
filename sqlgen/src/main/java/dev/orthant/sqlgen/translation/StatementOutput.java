package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Totals;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The result that a statement must return.
 *
 * @param columns the plan's columns that it shows
 * @param flagged the dimensions that get a column after those, which is 1 where they are ALL
 * @param cuts the orders and limits to apply, one after another
 */
public record StatementOutput(Plan plan, List<String> columns, List<String> flagged, List<Cut> cuts) {
    /** The cells in the order of these keys, with ties in coordinate order, and perhaps only the first few. */
    public record Cut(List<SortKey> keys, Option<Long> limit) {}

    public record SortKey(String column, boolean descending) {}

    /** Every cell, in no order. */
    public static StatementOutput of(Plan plan) {
        return new StatementOutput(plan, plan.heading().names(), mayBeAll(plan.heading()), List.empty());
    }

    /** The first cells in coordinate order. */
    public StatementOutput first(long count) {
        return new StatementOutput(plan, columns, flagged, List.of(new Cut(List.empty(), Option.of(count))));
    }

    /** A whole query for its user. The flags follow the plan as written, so optimizing never changes the columns. */
    public static StatementOutput of(Query query, Schema shown, List<Cut> cuts) {
        List<String> flagged = mayBeAll(Internals.API.pipeline(query).plan().heading());
        return new StatementOutput(Internals.API.plan(query), List.ofAll(shown.columns()), flagged, cuts);
    }

    private static List<String> mayBeAll(Heading heading) {
        List<Attribute> dimensions = heading.dimensions();
        return dimensions.filter(each -> each.totals() != Totals.NEVER).map(Attribute::name);
    }
}
