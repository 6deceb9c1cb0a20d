package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.ThetaJoin;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.HashMap;
import java.util.Map;

/** The size of each node, from what its sources say of their cells and domains. Columns are taken as independent. */
public final class SizeEstimator {
    /** Products of sizes stay finite under this. */
    private static final double MOST = 1e30;

    private final PlanFold<SizeEstimate> known = PlanFold.bottomUp(SizeEstimator::estimate);

    public SizeEstimate of(Plan plan) {
        return known.of(plan);
    }

    private static SizeEstimate estimate(Plan node, List<SizeEstimate> inputs) {
        HashMap<String, Double> values = new HashMap<>();
        if (node instanceof Scan scan) {
            scan.columns()
                    .forEach(column -> values.put(column, (double) scan.source().estimatedValues(column)));
            double cells = (double) scan.source().estimatedCells();
            return new SizeEstimate(cells, cells, values);
        }
        SizeEstimate input = inputs.head();
        if (node instanceof Merge merge) {
            return merge(merge, input);
        } else if (node instanceof Join join) {
            return join(join, input, inputs.last());
        } else if (node instanceof ThetaJoin join) {
            return thetaJoin(join, input, inputs.last());
        } else if (node instanceof Unpivot unpivot) {
            double slices = unpivot.slices().size();
            unpivot.definitions().forEach((name, expression) -> values.put(name, input.values(expression)));
            values.put(unpivot.dimension().name(), slices);
            return sized(slices * input.cells(), slices * input.whole(), values);
        } else if (node instanceof Append) {
            inputs.forEach(part -> part.values().forEach((name, count) -> values.merge(name, count, Math::max)));
            return inputs.foldLeft(
                    new SizeEstimate(0, 0, values),
                    (sum, part) -> sized(sum.cells() + part.cells(), sum.whole() + part.whole(), values));
        } else if (node instanceof Series) {
            double days = input.values(node.heading().dimensions().head().reference());
            return new SizeEstimate(days, days, values);
        } else if (node instanceof Unary unary) {
            unary.definitions().forEach((name, expression) -> values.put(name, input.values(expression)));
            double copies = unary.cardinality().mayGrow() ? 2 : 1;
            return sized(copies * cells(unary, input), copies * input.whole(), values);
        }
        // Any other node is taken to be like its first input. A wrong estimate costs only time.
        return input;
    }

    private static double cells(Unary node, SizeEstimate input) {
        if (node instanceof Top top) {
            return Math.min(input.cells(), top.count() * input.groups(top.partition()));
        } else if (node instanceof Selection filter) {
            return input.cells() * input.selectivity(Expressions.and(filter.terms()));
        }
        return input.cells() * (node instanceof RestrictDomain ? 0.5 : 1);
    }

    private static SizeEstimate merge(Merge merge, SizeEstimate input) {
        HashMap<String, Double> values = new HashMap<>();
        merge.keys().forEach(key -> values.put(key.name(), input.values(key.expression())));
        double cells = 0;
        double whole = 0;
        for (Set<String> granularity : merge.granularities()) {
            double groups = granularity.foldLeft(1.0, (product, key) -> product * values.getOrDefault(key, 1.0));
            cells += Math.min(input.cells(), groups);
            whole += Math.min(input.whole(), groups);
        }
        return sized(cells, whole, values);
    }

    /** Each cell of one side is taken to have had partners among the other's before any filter. */
    private static SizeEstimate join(Join join, SizeEstimate left, SizeEstimate right) {
        List<TypedExpression> leftKeys = join.on()
                .map(match -> join.left().heading().column(match.column()).reference());
        List<TypedExpression> rightKeys = join.on()
                .map(match -> join.right().heading().column(match.dimension()).reference());
        double keys = join.unjoined().isEmpty()
                ? Math.max(1, right.whole())
                : Math.min(left.distinct(leftKeys), right.distinct(rightKeys));
        double cells = joined(join.kind(), left.cells(), right.cells(), keys);
        double whole = joined(join.kind(), left.whole(), right.whole(), keys);
        HashMap<String, Double> values = new HashMap<>(left.values());
        join.rightColumns().forEach(column -> values.put(column.name(), right.values(column.reference())));
        join.on().zip(rightKeys).forEach(pair -> values.merge(pair._1().column(), right.values(pair._2()), Math::min));
        return sized(cells, whole, values);
    }

    /** Each cell is taken to have a nearest match, or as many ancestors as in a tree with ten children to a parent. */
    private static SizeEstimate thetaJoin(ThetaJoin join, SizeEstimate left, SizeEstimate right) {
        HashMap<String, Double> values = new HashMap<>(left.values());
        join.rightColumns()
                .forEach(column -> values.put(
                        column.name(), join.isLookup() ? right.values(column.reference()) : right.whole() + 1));
        double copies = join.isLookup() ? 1 : 1 + Math.log10(right.cells() + 1);
        return sized(copies * left.cells(), copies * left.whole(), values);
    }

    /** An outer join keeps every cell of its outer sides. */
    private static double joined(Join.Kind kind, double left, double right, double keys) {
        double kept = kind == Join.Kind.FULL ? Math.max(left, right) : kind == Join.Kind.LEFT ? left : 0;
        return Math.max(kept, left * right / keys);
    }

    private static SizeEstimate sized(double cells, double whole, Map<String, Double> values) {
        return new SizeEstimate(Math.min(MOST, cells), Math.min(MOST, whole), values);
    }
}
