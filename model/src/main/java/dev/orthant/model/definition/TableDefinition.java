package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.Heading;
import io.vavr.control.Option;

/**
 * A table of a model.
 *
 * @param roleOf the table of which it is a copy, if it is a role
 */
public record TableDefinition(Name name, Pipeline rows, Option<String> roleOf) {
    public Heading heading() {
        return rows.plan().heading();
    }
}
