package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import io.vavr.collection.List;
import java.util.function.BiFunction;

/** The older form of {@link PlanFold#bottomUp}. */
final class BottomUp<T> {
    private final PlanFold<T> fold;

    BottomUp(BiFunction<Plan, List<T>, T> make) {
        fold = PlanFold.bottomUp(make);
    }

    void put(Plan node, T value) {
        fold.put(node, value);
    }

    T of(Plan root) {
        return fold.of(root);
    }
}
