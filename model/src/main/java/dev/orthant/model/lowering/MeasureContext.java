package dev.orthant.model.lowering;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Resolution;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.Target;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * What a measure is computed under, at any granularity. Each of the model's functions gives its operand another.
 *
 * @param keys in order, without those that a frame has replaced
 * @param frames the innermost of each time
 * @param moves for a time, what has been added to it, outermost first
 */
record MeasureContext(
        List<ModelKey> keys,
        List<ModelExpression> filters,
        List<TimeFrame> frames,
        Map<String, List<Span>> moves,
        Option<String> via) {
    MeasureContext(List<ModelKey> keys, List<ModelExpression> filters) {
        this(keys, filters, List.empty(), HashMap.empty(), Option.none());
    }

    /** All the keys by which its values differ. */
    List<ModelKey> allKeys() {
        return keys.appendAll(frames.flatMap(TimeFrame::allKeys));
    }

    MeasureContext withKeys(List<ModelKey> others) {
        return new MeasureContext(others, filters, frames, moves, via);
    }

    MeasureContext filtered(List<ModelExpression> more) {
        return new MeasureContext(keys, filters.appendAll(more).distinct(), frames, moves, via);
    }

    /** @param live the keys that are not ALL */
    MeasureContext under(MeasureTerm.Modifier modifier, Set<ModelKey> live, Definitions model) {
        if (modifier instanceof MeasureTerm.Without without) {
            return without(without, model);
        } else if (modifier instanceof MeasureTerm.Total total) {
            // The later keys are ALL here anyway. Dropping them too lets a parent be looked up in one place.
            return withKeys(total.overall() ? List.empty() : keys.take(keys.lastIndexWhere(live::contains)));
        } else if (modifier instanceof MeasureTerm.Through through) {
            return new MeasureContext(keys, filters, frames, moves, Option.of(through.bridge()));
        } else if (modifier instanceof MeasureTerm.Moved moved) {
            List<Span> spans = moves.getOrElse(moved.time(), List.empty()).append(moved.span());
            return new MeasureContext(keys, filters, frames, moves.put(moved.time(), spans), via);
        }
        return replaced((MeasureTerm.Replaced) modifier, model);
    }

    private MeasureContext without(MeasureTerm.Without without, Definitions model) {
        Target ignored = without.filters();
        List<ModelExpression> dropped = filters.filter(filter -> ignored.isReadBy(filter.get()));
        for (UnresolvedExpression mixed : dropped.map(ModelExpression::get).reject(ignored::isAllOf)) {
            throw mixed.error(
                    ErrorCode.INVALID_QUESTION,
                    "The filter " + Syntax.quote(mixed) + " cannot be ignored for `" + Spelling.escaped(ignored.text())
                            + "` alone, since it reads another field too.",
                    "Ignore all of its fields, or split it into filters that are joined by `and`.");
        }
        return new MeasureContext(
                        keys.reject(key -> without.keys().isReadBy(key.value().get())),
                        filters.removeAll(dropped),
                        frames.reject(frame -> ignored.isAllOf(model.reference(frame.time()))),
                        moves,
                        via)
                .filtered(without.added());
    }

    private MeasureContext replaced(MeasureTerm.Replaced function, Definitions model) {
        Target time = Target.field(function.time());
        List<ModelKey> timeKeys = keys.filter(key -> time.isReadBy(key.value().get()));
        List<ModelExpression> timeFilters = filters.filter(filter -> time.isReadBy(filter.get()));
        String replaces =
                quoted(function.function().spelling()) + " works on the days of " + quoted(function.time()) + ", but ";
        for (UnresolvedExpression read :
                timeKeys.map(ModelKey::value).appendAll(timeFilters).map(ModelExpression::get)) {
            if (!time.isAllOf(read)) {
                throw read.error(
                        ErrorCode.INVALID_QUESTION,
                        replaces + Syntax.quote(read) + " reads another field too.",
                        "Give the time a key of its own, or a filter that is joined to the others by `and`.");
            }
            // A bound at midnight still says which day a window ends on, but not which facts of that day pass.
            boolean onlyEnds = !function.isSnapshot() && timeFilters.contains(new ModelExpression(read));
            Resolution.Fit fit = new Resolution(model, function.time(), Period.DAY).of(read);
            if (fit != Resolution.Fit.WHOLE && !(onlyEnds && fit == Resolution.Fit.AT_MIDNIGHT)) {
                throw read.error(
                        ErrorCode.INVALID_QUESTION,
                        replaces + Syntax.quote(read) + " is finer than a day.",
                        "Use `cast(" + Spelling.escapedName(function.time())
                                + " as date)` or a longer period, and compare it with dates.");
            }
        }
        Option<TimeFrame> outer = frames.find(frame -> frame.time().equals(function.time()));
        return new MeasureContext(
                keys.removeAll(timeKeys),
                filters.removeAll(timeFilters),
                frames.removeAll(outer).append(new TimeFrame(function, outer, timeKeys, timeFilters)),
                moves,
                via);
    }

    /** The keys that are not ALL and the filters, which a table must read itself. */
    List<UnresolvedExpression> conditions(Set<ModelKey> live) {
        return keys.filter(live::contains)
                .map(ModelKey::value)
                .appendAll(filters)
                .map(ModelExpression::get);
    }
}
