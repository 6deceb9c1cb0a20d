package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.engine.kernel.Calculator;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Types;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the buckets of an axis that a condition on its column may hold in. A bucket of one value is simply tested.
 * A range is judged by its ends, where the condition compares a constant with something that never falls as the column
 * rises.
 */
final class Reach {
    private static final Set<Scalar> RISING = Set.of(
            Scalar.YEAR,
            Scalar.ISO_YEAR,
            Scalar.YEAR_START,
            Scalar.QUARTER_START,
            Scalar.MONTH_START,
            Scalar.WEEK_START,
            Scalar.FLOOR,
            Scalar.CEIL);

    private final Axis axis;
    private final Calculator least;
    private final Calculator greatest;

    Reach(Axis axis) {
        this.axis = axis;
        Team team = new Team(Runnable::run, 1);
        least = new Calculator(team, axis.ends(false));
        greatest = axis.exact ? least : new Calculator(team, axis.ends(true));
    }

    boolean[] of(Formula condition) {
        boolean[] reached = new boolean[axis.buckets()];
        Arrays.fill(reached, true);
        if (!Formulas.contains(condition, Formula.JavaCall.class::isInstance)) {
            boolean[] single = passing(least, condition);
            boolean[] ranges = axis.exact ? single : ranges(condition, true);
            for (int bucket = 0; bucket < reached.length; bucket++) {
                reached[bucket] = bucket < axis.ranges() ? ranges[bucket] : single[bucket];
            }
        }
        return reached;
    }

    private boolean[] filled(boolean value) {
        boolean[] all = new boolean[axis.buckets()];
        Arrays.fill(all, value);
        return all;
    }

    private boolean[] passing(Calculator ends, Formula condition) {
        try {
            boolean[] passed = filled(false);
            for (int bucket : ends.where(condition).table().rows()) {
                passed[bucket] = true;
            }
            return passed;
        } catch (DataException fault) {
            // Whether it is due is for the filter to say, which sees the cells.
            return filled(true);
        }
    }

    /** The ranges in which the condition may have this value. */
    private boolean[] ranges(Formula condition, boolean wanted) {
        if (!(condition instanceof Formula.Call call)) {
            return filled(true);
        }
        Scalar function = call.function();
        Formula first = call.arguments().head();
        Formula last = call.arguments().last();
        if (function == Scalar.NOT) {
            return ranges(first, !wanted);
        } else if (function == Scalar.AND || function == Scalar.OR) {
            boolean all = (function == Scalar.AND) == wanted;
            return call.arguments().foldLeft(filled(all), (sofar, term) -> join(sofar, ranges(term, wanted), all));
        } else if ((function == Scalar.IS_NULL || function == Scalar.IS_ALL)
                && Formulas.column(first).isDefined()) {
            return filled(!wanted);
        } else if (function == Scalar.IN
                && wanted
                && rises(first)
                && call.arguments().tail().forAll(Reach::isConstant)) {
            return call.arguments()
                    .tail()
                    .foldLeft(
                            filled(false),
                            (sofar, value) -> join(sofar, compared(first, value, Scalar.EQUAL::holds), false));
        } else if (function.isComparison() && rises(first) && isConstant(last)) {
            return compared(first, last, order -> function.holds(order) == wanted);
        } else if (function.isComparison() && rises(last) && isConstant(first)) {
            return compared(last, first, order -> function.holds(-order) == wanted);
        }
        return filled(true);
    }

    private boolean[] compared(Formula rising, Formula constant, Predicate<Integer> holds) {
        boolean[] reached = filled(false);
        if (holds.test(-1)) {
            reached = passing(least, Formulas.call(Scalar.LESS, rising, constant));
        }
        if (holds.test(1)) {
            reached = join(reached, passing(greatest, Formulas.call(Scalar.GREATER, rising, constant)), false);
        }
        if (holds.test(0)) {
            boolean[] from = passing(least, Formulas.call(Scalar.LESS_OR_EQUAL, rising, constant));
            boolean[] to = passing(greatest, Formulas.call(Scalar.GREATER_OR_EQUAL, rising, constant));
            reached = join(reached, join(from, to, true), false);
        }
        return reached;
    }

    private static boolean[] join(boolean[] into, boolean[] other, boolean both) {
        for (int bucket = 0; bucket < into.length; bucket++) {
            into[bucket] = both ? into[bucket] && other[bucket] : into[bucket] || other[bucket];
        }
        return into;
    }

    private static boolean isConstant(Formula formula) {
        return Formulas.columns(formula).isEmpty();
    }

    private static boolean rises(Formula formula) {
        if (!(formula instanceof Formula.Call call)) {
            return formula instanceof Formula.Reference;
        }
        Formula argument = call.arguments().head();
        boolean converts = call.function() == Scalar.CAST
                && Types.common(argument.type(), call.type()).isPresent();
        return (converts || RISING.contains(call.function())) && rises(argument);
    }
}
