package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.Units;
import dev.orthant.sqlgen.dialect.Construct;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** The statistics that a dialect has no function for, said with the aggregates and windows that all have. */
final class Holistic {
    private final Context context;
    private final Definitions definitions;
    private final List<String> keys;
    private Block rows;

    Holistic(Context context, Definitions definitions, Block rows, List<String> keys) {
        this.context = context;
        this.definitions = definitions;
        this.rows = rows;
        this.keys = keys;
    }

    /** The rows, with the fields that the formulas from {@link #byWindows} read. */
    Block rows() {
        return rows;
    }

    /** Whether each aggregate in the formula is one call in this dialect. */
    static boolean isDirect(Context context, Formula formula) {
        return !Formulas.contains(
                formula,
                part -> part instanceof Formula.ResultDimension
                        || (part instanceof Formula.Aggregate aggregate
                                && (lacks(context, aggregate) || !Aggregates.isFlat(part))));
    }

    private static boolean lacks(Context context, Formula.Aggregate aggregate) {
        return aggregate.function() instanceof BuiltInAggregate function
                && switch (function) {
                    case STDDEV -> !context.says(Construct.STDDEV);
                    case VARIANCE -> !context.says(Construct.VARIANCE);
                    case MEDIAN, QUANTILE -> !context.says(Construct.QUANTILE);
                    case MODE -> !context.says(Construct.MODE);
                    default -> false;
                };
    }

    /** Variance in two passes, as the squared distances from the mean: the sum of squares would cancel. */
    static Formula spread(Context context, Formula formula) {
        Formula inner = formula.children().isEmpty()
                ? formula
                : formula.withChildren(formula.children().map(child -> spread(context, child)));
        if (!(inner instanceof Formula.Aggregate aggregate)
                || !lacks(context, aggregate)
                || (aggregate.function() != BuiltInAggregate.STDDEV
                        && aggregate.function() != BuiltInAggregate.VARIANCE)) {
            return inner;
        }
        Formula value = Signatures.cast(aggregate.arguments().head(), Type.DOUBLE);
        Formula distance = Formulas.call(Scalar.SUBTRACT, value, of(BuiltInAggregate.AVG, value, aggregate.filter()));
        Formula variance = Formulas.call(
                Scalar.DIVIDE,
                of(BuiltInAggregate.SUM, Formulas.call(Scalar.MULTIPLY, distance, distance), aggregate.filter()),
                lessOne(of(BuiltInAggregate.COUNT, value, aggregate.filter())));
        return aggregate.function() == BuiltInAggregate.STDDEV ? Formulas.call(Scalar.SQRT, variance) : variance;
    }

    private static Formula of(BuiltInAggregate function, Formula argument, Formula filter) {
        return AggregateSignatures.aggregate(function, List.of(argument), filter);
    }

    private static Formula lessOne(Formula count) {
        return Formulas.call(Scalar.SUBTRACT, count, Formulas.literal(1L));
    }

    /** The formula with plain aggregates in the place of modes and quantiles. */
    Formula byWindows(Formula formula) {
        return Formulas.replace(formula, part -> {
            if (!(part instanceof Formula.Aggregate aggregate) || !lacks(context, aggregate)) {
                return Option.none();
            }
            Formula value = Aggregates.filtered(aggregate.arguments().head(), aggregate.filter());
            return Option.of(
                    aggregate.function() == BuiltInAggregate.MODE
                            ? mode(value)
                            : quantile(value, Aggregates.fraction(aggregate)));
        });
    }

    private Formula mode(Formula value) {
        Formula count = window("occurrences", of(BuiltInAggregate.COUNT, value, Formulas.TRUE), List.of(value));
        Formula most = window("most_occurrences", of(BuiltInAggregate.MAX, count, Formulas.TRUE), List.empty());
        return of(BuiltInAggregate.MIN, value, Formulas.call(Scalar.EQUAL, count, most));
    }

    /** Between the last value at or before the wanted place, and the first at or after it. */
    private Formula quantile(Formula value, double fraction) {
        Formula count = of(BuiltInAggregate.COUNT, value, Formulas.TRUE);
        UnaryOperator<Formula> place =
                size -> Formulas.call(Scalar.MULTIPLY, Formulas.literal(fraction), lessOne(size));
        Formula wanted = place.apply(window("values", count, List.empty()));
        String name = rows.freshName("place");
        rows = new Windows(context, definitions).numbered(rows, name, partition(), List.of(value));
        Formula own = lessOne(new Formula.Reference(name, Type.INTEGER));
        Formula low = Units.of(of(BuiltInAggregate.MAX, value, Formulas.call(Scalar.LESS_OR_EQUAL, own, wanted)));
        Formula high = Units.of(of(BuiltInAggregate.MIN, value, Formulas.call(Scalar.GREATER_OR_EQUAL, own, wanted)));
        Formula part =
                Formulas.call(Scalar.SUBTRACT, place.apply(count), Formulas.call(Scalar.FLOOR, place.apply(count)));
        Formula units = Formulas.call(
                Scalar.ADD, low, Formulas.call(Scalar.MULTIPLY, Formulas.call(Scalar.SUBTRACT, high, low), part));
        double inOne = Units.inOne(value.type());
        return inOne == 1 ? units : Formulas.call(Scalar.DIVIDE, units, Formulas.literal(inOne));
    }

    private Formula window(String hint, Formula aggregate, List<Formula> within) {
        String name = rows.freshName(hint);
        rows = new Windows(context, definitions)
                .aggregates(rows, partition().appendAll(within), List.of(new Binding(name, aggregate)));
        return new Formula.Reference(name, aggregate.type());
    }

    private List<Formula> partition() {
        return keys.map(
                key -> new Formula.Coordinate(key, rows.field(key).value().type()));
    }
}
