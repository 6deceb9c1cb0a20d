package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Derivation;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Reorder;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** {@code drill}: the nearest {@code by} again with more keys, joined with the positions that later filters kept. */
final class DrillBinder {
    private DrillBinder() {}

    /** After the answer to a question, the question is asked again. The {@code by} steps of its answer are not the user's. */
    static Option<Pipeline> askAgain(Pipeline input, Step.Drill step) {
        Pipeline upstream = input;
        while (upstream.derivation().isEmpty() && looksThrough(upstream.step())) {
            upstream = upstream.previous().get();
        }
        boolean filtered = false;
        for (Pipeline between = input;
                !Identity.same(between, upstream);
                between = between.previous().get()) {
            filtered |= between.step() instanceof Step.Filtering;
        }
        // An `order` keeps every cell, and reaches the finer ones through the join.
        Step.BinaryOperation join = filtered ? Step.BinaryOperation.ASSOCIATE : Step.BinaryOperation.LEFT_ASSOCIATE;
        return upstream.derivation()
                .map(question -> input.derivation().isDefined()
                        ? question
                        : new Within(question, join, Binder.append(input, new Step.Select(List.empty()))))
                .map(question -> question.withKeys(step.keys()));
    }

    /** A question whose cells are held to some positions, however many keys it gets. */
    private record Within(Derivation question, Step.BinaryOperation join, Pipeline positions) implements Derivation {
        @Override
        public String explain() {
            return question.explain();
        }

        @Override
        public Pipeline withKeys(List<KeyClause> more) {
            Pipeline finer = question.withKeys(more);
            return Binder.append(finer, new Step.Binary(join, positions, List.empty(), Option.none()))
                    .withDerivation(finer.derivation().map(longer -> new Within(longer, join, positions)));
        }
    }

    private static boolean looksThrough(Step step) {
        return step instanceof Step.Filtering || step instanceof Step.Ordering;
    }

    static BoundPlan drill(Pipeline input, Step.Drill step) {
        List<KeyClause> keys = step.keys();
        Pipeline upstream = input;
        while (!(upstream.step() instanceof Step.By)) {
            if (upstream.step() instanceof Step.Drill earlier) {
                keys = keys.prependAll(earlier.keys());
            } else if (!looksThrough(upstream.step())) {
                throw ErrorCode.INVALID_STEP.error(
                        "`drill` repeats the nearest `by`, and only `where`, `restrict`, `top`, `bottom` and `order` may stand in between, but "
                                + (upstream.step() instanceof Step.Read
                                        ? "there is no `by` before it."
                                        : Spelling.quoted(Binder.spelling(upstream.step())) + " does."));
            }
            upstream = upstream.previous().get();
        }
        Step.By by = (Step.By) upstream.step();
        BoundPlan finer = MergeBinder.by(
                upstream.previous().get().bound(), new Step.By(by.keys().appendAll(keys), by.elements()));
        List<Match> on = input.plan().heading().dimensionNames().map(Match::on);
        Plan kept = Join.of(Join.Kind.INNER, finer.plan(), Project.select(input.plan(), List.empty()), on);
        for (Attribute column : input.plan().heading().columns()) {
            if (!column.order().equals(kept.heading().column(column.name()).order())) {
                kept = Reorder.of(kept, column.name(), column.order());
            }
        }
        FanOutFacts filtered = input.bound().fanOut();
        return new BoundPlan(kept, finer.fanOut().withSingle(filtered.single()).padding(filtered.padded()));
    }
}
