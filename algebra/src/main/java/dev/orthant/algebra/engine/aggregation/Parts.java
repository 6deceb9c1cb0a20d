package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Shape;
import dev.orthant.algebra.engine.kernel.Calculator;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one aggregate is computed. Aggregates share their parts: a sum and an average of one column add it once.
 *
 * @param handles the aggregate whose handles serve
 * @param counts the count of its values, where an average needs it or a group might have none
 * @param stage how deep other aggregates are nested in it, all of which must be finished first
 */
record Parts(
        Formula.Aggregate aggregate,
        Formula.Aggregate handles,
        Optional<Formula.Aggregate> counts,
        int stage,
        Way way) {
    enum Way {
        /** From the handles of a finer granularity, if there is one. */
        ROLLED_UP,
        /** From the cells, once for each granularity. */
        FROM_CELLS,
        /** From the values in order. */
        TALLIED
    }

    /** The parts of these aggregates and of all that are nested in them. */
    static Map<Formula.Aggregate, Parts> of(Iterable<Formula.Aggregate> aggregates, Calculator cells) {
        Map<Formula.Aggregate, Parts> parts = new LinkedHashMap<>();
        aggregates.forEach(aggregate -> collect(aggregate, cells, parts));
        return parts;
    }

    private static Parts collect(Formula.Aggregate aggregate, Calculator cells, Map<Formula.Aggregate, Parts> known) {
        Parts parts = known.get(aggregate);
        if (parts == null) {
            int stage = 0;
            for (Formula inner :
                    aggregate.children().flatMap(child -> Formulas.find(child, Formula.Aggregate.class::isInstance))) {
                stage = Math.max(stage, collect((Formula.Aggregate) inner, cells, known).stage + 1);
            }
            parts = new Parts(aggregate, handles(aggregate), counts(aggregate, cells), stage, way(aggregate));
            known.put(aggregate, parts);
        }
        return parts;
    }

    private static Way way(Formula.Aggregate aggregate) {
        if (aggregate.function() instanceof BuiltInAggregate builtIn && builtIn.kind() == AggregateKind.HOLISTIC) {
            return Way.TALLIED;
        }
        return Classification.rollsUp(aggregate) ? Way.ROLLED_UP : Way.FROM_CELLS;
    }

    private static Formula.Aggregate handles(Formula.Aggregate aggregate) {
        if (!(aggregate.function() instanceof BuiltInAggregate function)) {
            return aggregate;
        }
        return switch (function) {
            case AVG -> like(aggregate, BuiltInAggregate.SUM);
            case STDDEV -> like(aggregate, BuiltInAggregate.VARIANCE);
            case EVERY -> like(aggregate, BuiltInAggregate.MIN);
            case SOME -> like(aggregate, BuiltInAggregate.MAX);
            default -> aggregate;
        };
    }

    private static Formula.Aggregate like(Formula.Aggregate aggregate, BuiltInAggregate function) {
        return AggregateSignatures.aggregate(function, aggregate.arguments(), aggregate.filter());
    }

    private static Optional<Formula.Aggregate> counts(Formula.Aggregate aggregate, Calculator cells) {
        Aggregator function = handles(aggregate).function();
        if (function != BuiltInAggregate.SUM && function != BuiltInAggregate.MIN && function != BuiltInAggregate.MAX) {
            return Optional.empty();
        }
        Formula argument = aggregate.arguments().head();
        Shape shape = Classification.readsGroup(argument)
                ? Shape.longs(argument.type(), true, Long.MIN_VALUE, Long.MAX_VALUE)
                : cells.compile(argument, aggregate.filter().equals(Formulas.TRUE))
                        .shape();
        boolean mayBeEmpty = shape.nullable()
                || !aggregate.filter().equals(Formulas.TRUE)
                || cells.table().cells() == 0;
        boolean needed = aggregate.function() == BuiltInAggregate.AVG
                || (function == BuiltInAggregate.SUM ? mayBeEmpty : Extremes.isAmbiguous(shape));
        return Optional.of(AggregateSignatures.aggregate(
                        BuiltInAggregate.COUNT,
                        aggregate.arguments().filter(unused -> shape.nullable()),
                        aggregate.filter()))
                .filter(unused -> needed);
    }

    /** The aggregates that need handles for this one. */
    Stream<Formula.Aggregate> stream() {
        return Stream.concat(Stream.of(handles), counts.stream());
    }
}
