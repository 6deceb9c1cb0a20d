package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * An optimizer rule. The rewritten plan has the same schema and cells, and raises no error that the original
 * would not. An error in a value that nothing reads may vanish.
 */
sealed interface Rewrite {
    /** The words of the class's name. */
    default String name() {
        StringBuilder words = new StringBuilder();
        for (char letter : getClass().getSimpleName().toCharArray()) {
            words.append(Character.isUpperCase(letter) && !words.isEmpty() ? " " : "")
                    .append(Character.toLowerCase(letter));
        }
        return words.toString();
    }

    /** A rewrite of one node and the inputs that only it reads. The driver does the walking. */
    non-sealed interface Rule extends Rewrite {
        Option<Plan> apply(Plan node, RuleContext context);
    }

    /** A rewrite that must see all the readers of a node. */
    non-sealed interface Pass extends Rewrite {
        /** The new roots, which are the very same where nothing changed. */
        List<Plan> apply(PlanGraph graph, RuleContext context);
    }
}
