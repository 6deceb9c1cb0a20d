package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.HashMap;
import java.util.Map;

/** The size of each node, from what its sources say of their cells and domains. Columns are taken as independent. */
public final class Estimates {
    /** Products of sizes stay finite under this. */
    private static final double MOST = 1e30;

    private final BottomUp<Estimate> known = new BottomUp<>(Estimates::estimate);

    public Estimate of(Plan plan) {
        return known.of(plan);
    }

    private static Estimate estimate(Plan node, List<Estimate> inputs) {
        HashMap<String, Double> values = new HashMap<>();
        if (node instanceof Scan scan) {
            scan.columns()
                    .forEach(column -> values.put(column, (double) scan.source().estimatedValues(column)));
            double cells = (double) scan.source().estimatedCells();
            return new Estimate(cells, cells, values);
        }
        Estimate input = inputs.head();
        if (node instanceof Merge merge) {
            return merge(merge, input);
        } else if (node instanceof Join join) {
            return join(join, input, inputs.last());
        } else if (node instanceof Append) {
            inputs.forEach(part -> part.values().forEach((name, count) -> values.merge(name, count, Math::max)));
            return inputs.foldLeft(
                    new Estimate(0, 0, values),
                    (sum, part) -> sized(sum.cells() + part.cells(), sum.whole() + part.whole(), values));
        } else if (node instanceof Series) {
            double days = input.values(node.heading().dimensions().head().reference());
            return new Estimate(days, days, values);
        } else if (!(node instanceof Unary)) {
            return input;
        }
        Definitions.of((Unary) node).formulas().forEach((name, formula) -> values.put(name, input.values(formula)));
        double copies = node instanceof Spread ? 2 : 1;
        return sized(copies * cells(node, input), copies * input.whole(), values);
    }

    private static double cells(Plan node, Estimate input) {
        if (node instanceof Top top) {
            return Math.min(input.cells(), top.count() * input.groups(top.partition()));
        }
        return input.cells()
                * Selection.of(node)
                        .map(filter -> input.share(Formulas.and(filter.terms())))
                        .getOrElse(node instanceof RestrictDomain ? 0.5 : 1);
    }

    private static Estimate merge(Merge merge, Estimate input) {
        HashMap<String, Double> values = new HashMap<>();
        merge.keys().forEach(key -> values.put(key.name(), input.values(key.formula())));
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
    private static Estimate join(Join join, Estimate left, Estimate right) {
        List<Formula> ours = join.on()
                .map(match -> join.left().heading().column(match.column()).reference());
        List<Formula> theirs = join.on()
                .map(match -> join.right().heading().column(match.dimension()).reference());
        double keys = join.unjoined().isEmpty()
                ? Math.max(1, right.whole())
                : Math.min(left.distinct(ours), right.distinct(theirs));
        double cells = left.cells() * right.cells() / keys;
        double whole = left.whole() * right.whole() / keys;
        if (join.kind() != Join.Kind.INNER) {
            cells = Math.max(
                    cells, join.kind() == Join.Kind.FULL ? Math.max(left.cells(), right.cells()) : left.cells());
            whole = Math.max(
                    whole, join.kind() == Join.Kind.FULL ? Math.max(left.whole(), right.whole()) : left.whole());
        }
        HashMap<String, Double> values = new HashMap<>(left.values());
        Joins.rightColumns(join).forEach(column -> values.put(column.name(), right.values(column.reference())));
        join.on().zip(theirs).forEach(pair -> values.merge(pair._1().column(), right.values(pair._2()), Math::min));
        return sized(cells, whole, values);
    }

    private static Estimate sized(double cells, double whole, Map<String, Double> values) {
        return new Estimate(Math.min(MOST, cells), Math.min(MOST, whole), values);
    }
}
