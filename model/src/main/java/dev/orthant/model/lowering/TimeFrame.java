package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Period;
import dev.orthant.model.definition.DayRange;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.TimeBounds;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * The keys and filters on a time, after a window or a snapshot has replaced them.
 *
 * @param outer the frame inside which this one stands, whose days it starts from
 */
record TimeFrame(
        MeasureTerm.Replaced function, Option<TimeFrame> outer, List<ModelKey> keys, List<ModelExpression> filters) {
    String time() {
        return function.time();
    }

    /** From the outermost frame to this one. */
    List<TimeFrame> chain() {
        return outer.toList().flatMap(TimeFrame::chain).append(this);
    }

    List<ModelKey> allKeys() {
        return chain().flatMap(TimeFrame::keys);
    }

    List<ModelExpression> allFilters() {
        return chain().flatMap(TimeFrame::filters);
    }

    /** The keys that are not ALL and the filters, of the whole chain. */
    List<UnresolvedExpression> conditions(Set<ModelKey> live) {
        return new MeasureContext(allKeys(), allFilters()).conditions(live);
    }

    /** No cell reads a day outside it. */
    DayRange range(Definitions model) {
        DayRange passing = outer.map(frame -> frame.range(model))
                .getOrElse(DayRange.ALL)
                .and(new TimeBounds(model, time()).of(filters.map(ModelExpression::get)));
        if (function.isSnapshot()) {
            return passing;
        }
        return new DayRange(
                function.span()
                        .flatMap(span -> passing.from().map(day -> before(span).after(Span.start(day, span.unit())))),
                passing.until());
    }

    /** The first day of the window that ends on this one. */
    Option<UnresolvedExpression> first(UnresolvedExpression last) {
        return function.span()
                .map(span -> before(span).after(span.unit() == Period.DAY ? last : Span.start(last, span.unit())));
    }

    private static Span before(Span window) {
        return new Span(1 - window.count(), window.unit());
    }
}
