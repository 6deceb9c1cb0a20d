package dev.orthant.algebra.engine.kernel;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.CellTest;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;

/**
 * Turns comparisons of one column with constants into a range of what the column stores: its codes, or its numbers. The
 * column may be under functions that never fall as it rises, as in {@code year(time) == 2024}. The ends are found by
 * bisection with {@link Evaluation}, so they are right for any types. A range needs no kernel, and zone maps know it.
 */
final class RangeFilter {
    /** More choices than this are faster to find in a set. */
    private static final int FEW_CHOICES = 3;

    private final LongFunction<Object> values;
    private long least;
    private long greatest;

    private RangeFilter(LongFunction<Object> values, long least, long greatest) {
        this.values = values;
        this.least = least;
        this.greatest = greatest;
    }

    /** The test for a condition that is made of such ranges, of any columns, by {@code and}, {@code or} and a short {@code in}. */
    static Optional<CellTest> combined(ExpressionExecutor cells, TypedExpression condition) {
        io.vavr.collection.List<TypedExpression> terms = condition.children();
        boolean all = Expressions.isCall(condition, Scalar.AND);
        if (Expressions.isCall(condition, Scalar.IN) && terms.size() - 1 <= FEW_CHOICES) {
            TypedExpression subject = terms.head();
            terms = terms.tail()
                    .map(choice -> new Call(Scalar.EQUAL, io.vavr.collection.List.of(subject, choice), Type.BOOLEAN));
        } else if (!all && !Expressions.isCall(condition, Scalar.OR)) {
            return Optional.empty();
        }
        List<CellTest> tests = new ArrayList<>();
        for (TypedExpression term : terms) {
            Optional<CellTest> test = of(cells, term).or(() -> combined(cells, term));
            if (test.isEmpty()) {
                return test;
            }
            tests.add(test.get());
        }
        return Optional.of(all ? CellTest.allOf(tests) : CellTest.anyOf(tests));
    }

    /** The test for a condition that is one such range. */
    static Optional<CellTest> of(ExpressionExecutor cells, TypedExpression condition) {
        List<TypedExpression> inputs = ExpressionExecutor.inputsOf(condition);
        if (inputs.size() != 1 || cells.table().mostCells() == 0) {
            return Optional.empty();
        }
        Vector column = cells.input(inputs.get(0));
        VectorStatistics bounds = column.statistics();
        if (column instanceof KeyVector keys) {

            return new RangeFilter(code -> requireNonNull(keys.dictionary().get((int) code)), 0, keys.valueCodes() - 1L)
                    .narrowed(condition)
                    .map(range -> CellTests.between(keys.codes(), (int) range.least, (int) range.greatest + 1));
        } else if (column instanceof LookupVector
                || (bounds.storage() != PhysicalType.LONG && bounds.storage() != PhysicalType.DOUBLE)) {
            return Optional.empty();
        }
        LongFunction<Object> values = bounds.storage() == PhysicalType.DOUBLE
                ? number -> DoubleVector.ofOrdered(number) + 0.0
                : number -> Values.fromLong(number, bounds.type());
        return new RangeFilter(values, bounds.least(), bounds.greatest())
                .narrowed(condition)
                .map(range -> CellTests.between(column, range.least, range.greatest));
    }

    private Optional<RangeFilter> narrowed(TypedExpression condition) {
        try {
            return Expressions.conjuncts(condition).forAll(this::narrow) ? Optional.of(this) : Optional.empty();
        } catch (DataException error) {
            // No cell need have the value that failed.
            return Optional.empty();
        }
    }

    /** Says whether the term was one that it knows. */
    private boolean narrow(TypedExpression term) {
        if (!(term instanceof Call call) || !call.function().isComparison() || call.function() == Scalar.NOT_EQUAL) {
            return false;
        }
        boolean constantFirst = Evaluation.isConstant(call.arguments().head());
        TypedExpression rising =
                constantFirst ? call.arguments().last() : call.arguments().head();
        TypedExpression other =
                constantFirst ? call.arguments().head() : call.arguments().last();
        if (!Evaluation.isConstant(other) || !rises(rising)) {
            return false;
        }
        Object constant = Evaluation.constant(other);
        if (constant == null || least > greatest) {
            return constant != null;
        }
        LongToIntFunction order =
                stored -> Values.compare(Evaluation.evaluate(rising, unused -> values.apply(stored)), constant);

        int direction = constantFirst ? -1 : 1;
        int lowest = call.function().holds(-direction) ? -1 : call.function().holds(0) ? 0 : 1;
        int highest = call.function().holds(direction) ? 1 : call.function().holds(0) ? 0 : -1;
        LongPredicate reached = stored -> Integer.signum(order.applyAsInt(stored)) >= lowest;
        LongPredicate passed = stored -> Integer.signum(order.applyAsInt(stored)) > highest;
        // Both ends are always tried, since a function that fails anywhere in the range fails at one of them.
        boolean allBelow = !reached.test(greatest);
        boolean allAbove = passed.test(least);
        if (allBelow || allAbove) {
            least = 1;
            greatest = 0;
        } else {
            least = first(reached);
            greatest = passed.test(greatest) ? first(passed) - 1 : greatest;
        }
        return true;
    }

    /** The first stored number for which a test holds, given that it holds from there on and for the greatest. */
    private long first(LongPredicate test) {
        long low = least;
        long high = test.test(least) ? least : greatest;
        while (low < high) {
            long middle = low + ((high - low) >>> 1);
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Whether the expression never falls as its one input rises, and is null only where that is. */
    private static boolean rises(TypedExpression expression) {
        if (!(expression instanceof Call call)) {
            return ExpressionExecutor.isInput(expression);
        }
        Type from = call.arguments().head().type();
        boolean keepsOrder = call.function() == Scalar.CAST
                ? (from.isNumber() && call.type().isNumber())
                        || (Types.isTemporal(from) && Types.isTemporal(call.type()))
                : call.function().definition().monotonic() || isShift(call);
        return keepsOrder && rises(call.arguments().head());
    }

    /** Whether the call moves a date by a fixed amount. */
    private static boolean isShift(Call call) {
        return (call.function() == Scalar.ADD_DAYS || call.function() == Scalar.ADD_MONTHS)
                && call.arguments().last() instanceof Literal amount
                && amount.value() != null;
    }
}
