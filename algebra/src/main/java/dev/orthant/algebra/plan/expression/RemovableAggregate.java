package dev.orthant.algebra.plan.expression;

import java.util.Optional;

/** An aggregate that may be able to take a cell out of a state, so that a delete needs no other cell. */
public interface RemovableAggregate extends JavaAggregate {
    /** Takes earlier arguments out of the state, which it may change. Empty if that needs the group's other cells. */
    Optional<Object> remove(Object state, Object[] arguments);
}
