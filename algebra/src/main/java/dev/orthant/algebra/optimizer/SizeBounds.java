package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.ThetaJoin;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;

/**
 * Guaranteed bounds on a cube's size and values, so that arithmetic on it can be shown not to overflow. No filter narrows a bound,
 * so it holds as well before the filter.
 *
 * @param cells an upper bound on the number of cells
 * @param magnitudes for an integer or decimal column, an upper bound on the absolute values
 */
record SizeBounds(double cells, HashMap<String, Double> magnitudes) {
    private static final double ANY_COUNT = 0x1p63;

    static SizeBounds of(Plan node, List<SizeBounds> inputs) {
        if (node instanceof Scan scan) {
            return measured(scan);
        }
        HashMap<String, Double> magnitudes = new HashMap<>();
        SizeBounds first = inputs.head();
        if (node instanceof Merge merge) {
            merge.columns().forEach(each -> magnitudes.put(each.name(), first.of(each.expression())));
            return new SizeBounds((first.cells + 1) * merge.granularities().size(), magnitudes);
        } else if (node instanceof Join join) {
            return joined(join, first, inputs.last());
        } else if (node instanceof ThetaJoin join) {
            SizeBounds right = inputs.last();
            join.left()
                    .heading()
                    .columns()
                    .forEach(column -> magnitudes.put(column.name(), first.of(column.reference())));
            if (!join.isLookup()) {
                return new SizeBounds(first.cells * (right.cells + 1), magnitudes);
            }
            join.rightColumns().forEach(column -> magnitudes.put(column.name(), right.of(column.reference())));
            return new SizeBounds(first.cells, magnitudes);
        } else if (node instanceof Unpivot unpivot) {
            unpivot.definitions().forEach((name, expression) -> magnitudes.put(name, first.of(expression)));
            magnitudes.put(
                    unpivot.member().name(),
                    unpivot.values().map(first::of).max().get());
            return new SizeBounds(first.cells * unpivot.slices().size(), magnitudes);
        } else if (node instanceof Append append) {
            Heading heading = node.heading();
            for (Attribute column : append.renumbers() ? heading.members() : heading.columns()) {
                double largest = inputs.foldLeft(0.0, (most, part) -> Math.max(most, part.of(column.reference())));
                magnitudes.put(column.name(), largest);
            }
            return new SizeBounds(inputs.foldLeft(0.0, (sum, part) -> sum + part.cells), magnitudes);
        } else if (node instanceof Unary unary && !unary.cardinality().mayGrow()) {
            unary.definitions().forEach((name, expression) -> magnitudes.put(name, first.of(expression)));
            return new SizeBounds(first.cells, magnitudes);
        }
        // A check hands on its input. Nothing is known of any other node.
        return node instanceof Check ? first : new SizeBounds(ANY_COUNT, magnitudes);
    }

    private static SizeBounds measured(Scan scan) {
        HashMap<String, Double> magnitudes = new HashMap<>();
        // A file may have to build a column to know its statistics, so only those that can overflow are asked for.
        for (Attribute column : scan.heading().columns().filter(each -> isExact(each.type()))) {
            VectorStatistics statistics = scan.source().statistics(column.name());
            if (statistics.storage() == PhysicalType.LONG) {
                double largest =
                        Math.max(Math.abs((double) statistics.least()), Math.abs((double) statistics.greatest()));
                magnitudes.put(
                        column.name(), largest / Math.pow(10, statistics.type().scale()));
            }
        }
        return new SizeBounds((double) scan.source().maxCells(), magnitudes);
    }

    private static SizeBounds joined(Join join, SizeBounds left, SizeBounds right) {
        HashMap<String, Double> magnitudes = new HashMap<>();
        join.left().heading().columns().forEach(column -> magnitudes.put(column.name(), left.of(column.reference())));
        join.rightColumns().forEach(column -> magnitudes.put(column.name(), right.of(column.reference())));
        if (join.kind() == Join.Kind.FULL) {
            join.on().forEach(match -> magnitudes.remove(match.column()));
        }
        return new SizeBounds(join.isLookup() ? left.cells : (left.cells + 1) * (right.cells + 1), magnitudes);
    }

    /** An upper bound on the absolute value of the expression. */
    double of(TypedExpression expression) {
        return Math.min(limit(expression.type()), unchecked(expression));
    }

    /** Whether the expression's own operation stays within its type, with a margin for the rounding of these doubles. */
    boolean fits(TypedExpression expression) {
        return unchecked(expression) < 0.999 * limit(expression.type());
    }

    private static boolean isExact(Type type) {
        return type.isNumber() && !type.equals(Type.DOUBLE);
    }

    private static double limit(Type type) {
        return switch (type.kind()) {
            case INTEGER -> 0x1p63;
            case DECIMAL -> Math.pow(10, Types.wholeDigits(type));
            default -> Double.POSITIVE_INFINITY;
        };
    }

    private double unchecked(TypedExpression expression) {
        List<TypedExpression> operands = expression.children();
        if (!isExact(expression.type())) {
            return Double.POSITIVE_INFINITY;
        } else if (expression instanceof TypedExpression.Literal literal) {
            return literal.value() instanceof Number number ? Math.abs(number.doubleValue()) : 0;
        } else if (expression instanceof TypedExpression.Aggregate aggregate
                && aggregate.function() instanceof BuiltInAggregate function) {
            return function.bound(of(operands.head()), cells);
        } else if (expression instanceof TypedExpression.Call call) {
            return call.function().definition().magnitude(operands.map(this::of));
        }
        return Expressions.column(expression)
                .flatMap(name -> Option.of(magnitudes.get(name)))
                .getOrElse(Double.POSITIVE_INFINITY);
    }
}
