package dev.orthant.conformance.reference;

import dev.orthant.algebra.model.DataException;
import io.vavr.control.Option;

/**
 * What an engine may answer to a query.
 *
 * @param cube the only right cube; none if the engine must report the fault
 * @param fault beside a cube, a fault in a value that nothing reads, which the engine may report or not
 * @param slack how far rounding may move a double, beyond its last digits
 */
public record Verdict(Option<Relation> cube, Option<DataException> fault, double slack) {
    public boolean hasCells() {
        return cube.exists(relation -> !relation.elements().isEmpty());
    }
}
