package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.Calculator;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Combines the handles of finer groups into those of their totals. */
final class RollUp {
    private RollUp() {}

    /**
     * The handles of some parts in a coarser granularity. Under guards, only the finer groups whose extremes are those
     * of their total count.
     *
     * @param numbers the coarser group of each finer one
     */
    static Map<Formula.Aggregate, Handles> of(
            Team team, Cuboid finer, Cuboid coarser, Codes numbers, List<Formula.Aggregate> parts) {
        Map<Formula.Aggregate, Handles> result = new HashMap<>();
        io.vavr.collection.List.ofAll(parts).groupBy(Classification::guards).forEach((guards, guarded) -> {
            Table counting = finer.keys();
            for (Formula.Aggregate guard : guards) {
                Vector own = finer.value(guard);
                Vector total = new LookupVector(numbers, coarser.value(guard));
                Formula equal = Formulas.call(Scalar.EQUAL, new Formula.Reference("own", guard.type()), guard);
                counting = new Calculator(team, counting, input -> input instanceof Formula.Reference ? own : total)
                        .where(equal)
                        .table();
            }
            Map<Formula.Aggregate, Handles> from = new HashMap<>();
            for (Formula.Aggregate part : guarded) {
                from.put(part, finer.handles(part));
                result.put(part, finer.handles(part).start(coarser.size()));
            }
            combine(team, counting, numbers, from, result);
        });
        return result;
    }

    /** Adds the handles of these rows to those of the same part in the groups with these numbers. */
    static void combine(
            Team team,
            Table counting,
            Codes numbers,
            Map<Formula.Aggregate, Handles> from,
            Map<Formula.Aggregate, Handles> into) {
        List<Handles> sources = List.copyOf(from.values());
        List<Handles> targets = from.keySet().stream()
                .map(part -> requireNonNull(into.get(part)))
                .toList();
        int[] buffer = new int[Rows.BATCH];
        team.scanInOrder(counting, rows -> {
            numbers.read(rows, buffer);
            for (int index = 0; index < sources.size(); index++) {
                targets.get(index).combine(buffer, sources.get(index), rows);
            }
        });
    }
}
