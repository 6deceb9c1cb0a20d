package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.Period;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.KeyName;
import dev.orthant.conformance.models.syntax.Modifier;
import dev.orthant.conformance.models.syntax.Modifier.AtAll;
import dev.orthant.conformance.models.syntax.Modifier.AtValue;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import dev.orthant.conformance.models.syntax.Modifier.Ignoring;
import dev.orthant.conformance.models.syntax.Modifier.Overall;
import dev.orthant.conformance.models.syntax.Modifier.Parent;
import dev.orthant.conformance.models.syntax.Modifier.Snapshot;
import dev.orthant.conformance.models.syntax.Modifier.Timed;
import dev.orthant.conformance.models.syntax.Modifier.Via;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * What applies to a measure: the question, as the functions around the measure have changed it.
 *
 * @param keys those that are not ALL
 * @param moves the outermost first
 * @param windows the innermost one of each time
 */
record Setting(
        List<Labeled> keys, List<ModelTerm> filters, List<Earlier> moves, List<Window> windows, Option<String> via) {
    /** A time function, with the keys and the filters that it has replaced. */
    record Window(Timed function, List<Labeled> keys, List<ModelTerm> filters, Option<Window> outer) {
        String time() {
            return function.time();
        }

        List<Window> chain() {
            return outer.toList().flatMap(Window::chain).append(this);
        }

        List<ModelTerm> terms() {
            return keys.map(Labeled::term).appendAll(filters);
        }
    }

    static Setting of(List<Labeled> keys, List<ModelTerm> filters) {
        return new Setting(keys, filters.flatMap(ModelTerm::conjuncts), List.empty(), List.empty(), Option.none());
    }

    List<ModelTerm> terms() {
        return keys.map(Labeled::term).appendAll(filters);
    }

    List<Earlier> moves(String time) {
        return moves.filter(move -> move.time().equals(time));
    }

    Setting withKeys(List<Labeled> others) {
        return new Setting(others, filters, moves, windows, via);
    }

    Setting filtered(List<ModelTerm> more) {
        return new Setting(keys, filters.appendAll(more), moves, windows, via);
    }

    Setting inside(Modifier modifier, Layout layout) {
        if (modifier instanceof AtAll at) {
            Reading target = new Reading(layout, List.of(at.target()));
            List<ModelTerm> named = keys.filter(key -> at.target().equals(new KeyName(key.name())))
                    .map(Labeled::term);
            return withKeys(keys.filter(key -> !target.isIn(key.term()) && !named.contains(key.term())));
        } else if (modifier instanceof AtValue at) {
            ModelTerm test = at.value().value() == null
                    ? ScalarOperator.IS_NULL.of(at.target())
                    : ScalarOperator.EQUAL.of(at.target(), at.value());
            return ignoring(new Reading(layout, List.of(at.target()))).filtered(List.of(test));
        } else if (modifier instanceof Ignoring ignoring) {
            return ignoring(new Reading(layout, ignoring.targets()));
        } else if (modifier instanceof Overall) {
            return withKeys(List.empty());
        } else if (modifier instanceof Parent) {
            return withKeys(keys.dropRight(1));
        } else if (modifier instanceof Via bridge) {
            return new Setting(keys, filters, moves, windows, Option.some(bridge.table()));
        } else if (modifier instanceof Earlier move) {
            return new Setting(keys, filters, moves.append(move), windows, via);
        }
        return windowed((Timed) modifier, layout);
    }

    private Setting ignoring(Reading targets) {
        for (ModelTerm filter : filters.filter(targets::isIn).filter(filter -> !targets.isAllOf(filter))) {
            throw new Refusal(filter + " reads more than " + targets.targets());
        }
        return new Setting(
                keys.filter(key -> !targets.isIn(key.term())),
                filters.filter(filter -> !targets.isIn(filter)),
                moves,
                windows.filter(window -> !targets.isIn(new FieldName(window.time()))),
                via);
    }

    private Setting windowed(Timed function, Layout layout) {
        Reading time = Reading.ofTime(layout, function.time());
        Option<Window> outer = windows.find(window -> window.time().equals(function.time()));
        Window window =
                new Window(function, keys.filter(key -> time.isIn(key.term())), filters.filter(time::isIn), outer);
        for (ModelTerm term : window.terms()) {
            if (!time.isAllOf(term)) {
                throw new Refusal(term + " mixes the time with other fields");
            }
            boolean atMidnight = !(function instanceof Snapshot)
                    && !window.keys().map(Labeled::term).contains(term);
            new KnownPeriod(layout, function.time(), Period.DAY, atMidnight).require(term);
        }
        return new Setting(
                keys.removeAll(window.keys()),
                filters.removeAll(window.filters()),
                moves,
                windows.removeAll(outer).append(window),
                via);
    }
}
