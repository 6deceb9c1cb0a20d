package dev.orthant.conformance.reference;

import dev.orthant.algebra.model.DataException;
import io.vavr.control.Option;

/**
 * What an engine may answer to a query.
 *
 * @param cube the only right cube; none if the engine must report the error
 * @param error beside a cube, an error in a value that nothing reads, which the engine may report or not
 * @param slack how far rounding may move a double, beyond its last digits
 */
public record Verdict(Option<Relation> cube, Option<DataException> error, double slack) {
    public boolean hasCells() {
        return cube.exists(relation -> !relation.elements().isEmpty());
    }
}
