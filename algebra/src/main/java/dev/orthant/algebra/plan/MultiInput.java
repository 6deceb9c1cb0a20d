package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import java.util.function.Predicate;

/** A node with several inputs. It names columns and holds no expression: a {@link Project} below it computes those. */
public abstract sealed class MultiInput extends Plan permits Join, Append, Check, Combine {
    abstract Plan over(List<Plan> inputs);

    @Override
    public abstract List<InputColumns> requiredColumns(Predicate<String> wanted);

    @Override
    public final Plan withInputs(List<Plan> inputs) {
        return Identity.sameElements(inputs, inputs()) ? this : over(inputs).withOrigin(origin());
    }
}
