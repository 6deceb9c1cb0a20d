package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.lineage.Lineage;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.model.definition.Syntax;
import io.vavr.Tuple2;
import io.vavr.collection.List;

/** Tells a result which of its members count one thing in several cells, so that a later sum of them gets a warning. */
final class Overlaps {
    private Overlaps() {}

    /** @param members for each member of the result, its expressions of {@link CellValue}s */
    static Pipeline declared(Pipeline result, Lowering lowering, List<List<UnresolvedExpression>> members) {
        Heading heading = result.plan().heading();
        Lineage lineage = result.bound().fanOut().lineage();
        for (Tuple2<String, List<UnresolvedExpression>> member :
                heading.memberNames().zip(members)) {
            List<String> overlapping = member._2()
                    .flatMap(each -> Syntax.forms(each, CellValue.class))
                    .flatMap(value -> value.source().overlapping())
                    .map(key -> lowering.dimension(key).text());
            if (!overlapping.isEmpty()) {
                boolean adds = member._2().forAll(Overlaps::isLinear);
                lineage = lineage.withOverlap(
                        heading, member._1(), adds ? heading.dimensionNames().removeAll(overlapping) : List.empty());
            }
        }
        // The joins that the model wrote are not the user's, so a refusal that blames one would only puzzle.
        return result.withBound(new BoundPlan(result.plan(), FanOutFacts.NONE.withLineage(lineage)));
    }

    /** Whether it is a sum of sums and counts, scaled or rounded. */
    private static boolean isLinear(UnresolvedExpression expression) {
        for (CellValue value : Syntax.form(expression, CellValue.class)) {
            return value.lookedUpBy().isEmpty() && value.function().combiner().contains(BuiltInAggregate.SUM);
        }
        List<UnresolvedExpression> varying = Syntax.operands(expression)
                .reject(operand -> Syntax.forms(operand, CellValue.class).isEmpty());
        boolean scales = Syntax.isCall(expression, Scalar.MULTIPLY) && varying.size() == 1;
        boolean divides = Syntax.isCall(expression, Scalar.DIVIDE)
                && varying.equals(Syntax.operands(expression).take(1));
        boolean adds = expression.bare() instanceof Cast
                || List.of(Scalar.ADD, Scalar.SUBTRACT, Scalar.NEGATE, Scalar.COALESCE, Scalar.ROUND)
                        .exists(function -> Syntax.isCall(expression, function));
        return (scales || divides || adds) && varying.forAll(Overlaps::isLinear);
    }
}
