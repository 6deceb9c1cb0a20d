package dev.orthant.dsl;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.model.Question;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What a name stands for, and what a step is applied to. */
sealed interface StepInput {
    /** Without the warnings that have these codes. */
    StepInput allowing(String[] codes);

    /**
     * A cube.
     *
     * @param asked the model that a {@code drill} would ask again, so that its keys can name that model's tables
     */
    record OfCube(Query query, Optional<ModelScope> asked) implements StepInput {
        OfCube(Query query) {
            this(query, Optional.empty());
        }

        @Override
        public OfCube allowing(String[] codes) {
            return new OfCube(query.allowing(codes), asked);
        }
    }

    /**
     * A model and the filters so far. It becomes a cube by {@code by} or {@code facts}.
     *
     * @param accepts whether a comment has accepted a warning that the question will have
     */
    record OfModel(Question question, Predicate<Diagnostic> accepts) implements StepInput {
        @Override
        public StepInput allowing(String[] codes) {
            List<String> allowed = List.of(codes);
            return allowed.isEmpty()
                    ? this
                    : new OfModel(question, accepts.or(warning -> allowed.contains(warning.code())));
        }
    }
}
