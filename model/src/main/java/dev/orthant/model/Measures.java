package dev.orthant.model;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.model.definition.MeasureCall;
import dev.orthant.model.definition.MeasureCall.TimeFunction;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The functions that compute a measure for other keys, filters or times than the cell's. One more is
 * {@link Expression#at}: {@code revenue.at(category.toAll())} drops the keys that read the category, and
 * {@code revenue.at(category.to("drink"))} drops its filters too and then filters to that value.
 */
public final class Measures {
    private Measures() {}

    /** Without the keys and the filters that read these fields. A table stands for all that it reaches. */
    public static <T> Expression<T> ignoring(Expression<T> measure, Column<?>... fields) {
        return Handles.call(
                new MeasureCall.Ignoring(), List.<Expression<?>>of(fields).prepend(measure));
    }

    /** Without any key. The filters stay. */
    public static <T> Expression<T> overall(Expression<T> measure) {
        return Handles.call(new MeasureCall.Total(true), List.of(measure));
    }

    /** Without the last key that is not ALL in the cell. The grand total is its own parent. */
    public static <T> Expression<T> parent(Expression<T> measure) {
        return Handles.call(new MeasureCall.Total(false), List.of(measure));
    }

    /** With this table as the bridge, wherever an aggregate in it needs one. */
    public static <T> Expression<T> via(Expression<T> measure, Column<?> table) {
        return Handles.call(new MeasureCall.Via(), List.of(measure, table));
    }

    /**
     * An aggregate of measures, over the cells that they have within this one when these are further keys:
     * {@code by(count(revenue).where(revenue.gt(500)), customer)}.
     */
    public static <T> Expression<T> by(Expression<T> aggregate, Key... keys) {
        if (!(Handles.syntax(aggregate).bare() instanceof Aggregation call)
                || call.per().isDefined()
                || keys.length == 0) {
            throw ErrorCode.MISPLACED.error(
                    "Only an aggregate without `per` takes `by`, with at least one key.",
                    "Write it like `avg(revenue by date)`.");
        }
        List<KeyClause.Single> further = List.of(keys).map(key -> {
            if (Internals.SYNTAX.key(key) instanceof KeyClause.Single single) {
                return single;
            }
            throw ErrorCode.MISPLACED.error(
                    "An aggregate's `by` takes plain keys, since totals would be counted beside their parts.");
        });
        UnresolvedExpression unfiltered = Syntax.at(
                new Aggregation(call.function(), call.arguments(), Option.none(), Option.none()),
                Handles.syntax(aggregate).location());
        return Handles.call(
                new MeasureCall.OverKeys(further.map(key -> key.name().map(Name::text))),
                further.map(KeyClause.Single::expression).prepend(unfiltered).appendAll(call.filter()),
                aggregate);
    }

    /** After every fact has been moved forward by so much. So a filter on this year does not hide the last. */
    public static <T> Expression<T> earlier(Expression<T> measure, long count, Period unit) {
        return inTime(TimeFunction.EARLIER, Option.of(new Span(count, unit)), List.of(measure));
    }

    /** Over so many periods: the one that holds the cell's last day, up to that day, and whole ones before it. */
    public static <T> Expression<T> rolling(Expression<T> measure, long count, Period unit) {
        return inTime(TimeFunction.ROLLING, Option.of(new Span(count, unit)), List.of(measure));
    }

    /** Over the period that holds the cell's last day, up to that day. */
    public static <T> Expression<T> toDate(Expression<T> measure, Period unit) {
        return inTime(TimeFunction.TO_DATE, Option.of(new Span(1, unit)), List.of(measure));
    }

    /** Over all time up to the cell's last day. */
    public static <T> Expression<T> toDate(Expression<T> measure) {
        return inTime(TimeFunction.TO_DATE, Option.none(), List.of(measure));
    }

    /**
     * For snapshots, over the latest day of the cell on which the aggregate's table has any row. With {@code per}, it is for a
     * table that records changes: over the latest rows of each of those, up to the cell's last day.
     */
    public static <T> Expression<T> closing(Expression<T> measure, Expression<?>... per) {
        return inTime(
                TimeFunction.CLOSING, Option.none(), List.<Expression<?>>of(per).prepend(measure));
    }

    /** Over the earliest day of the cell on which the aggregate's table has any row. */
    public static <T> Expression<T> opening(Expression<T> measure) {
        return inTime(TimeFunction.OPENING, Option.none(), List.of(measure));
    }

    /** Says which of several times a call of one of these functions means: {@code along(earlier(n, 1, YEAR), shipped)}. */
    public static <T> Expression<T> along(Expression<T> call, Column<?> time) {
        UnresolvedExpression written = Handles.syntax(call);
        MeasureCall.InTime old = Syntax.form(written, MeasureCall.InTime.class)
                .filter(form -> form.along().isEmpty())
                .getOrElseThrow(() -> ErrorCode.MISPLACED.error(
                        "`along` names one time, after `earlier`, `rolling`, `to_date`, `closing` or `opening`."));
        return Handles.call(
                new MeasureCall.InTime(old.function(), old.span(), Option.of(time.name())),
                Syntax.operands(written),
                call);
    }

    private static <T> Expression<T> inTime(TimeFunction function, Option<Span> span, List<Expression<?>> operands) {
        return Handles.call(new MeasureCall.InTime(function, span, Option.none()), operands);
    }
}
