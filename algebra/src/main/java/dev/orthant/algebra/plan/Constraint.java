package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.OrthantException;
import java.util.function.Function;

/**
 * A condition on the data that a node checks. It holds if a second query gives few enough cells.
 *
 * @param promise what is checked, in a few words
 * @param allowed the most cells that the evidence may have
 * @param error the error to raise, given the first {@code allowed + 1} cells of the evidence in coordinate order
 */
public record Constraint(String promise, Plan evidence, int allowed, Function<Table, OrthantException> error) {}
