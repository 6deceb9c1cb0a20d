package dev.orthant.algebra.plan.expression;

import java.util.Optional;

/** An aggregate that may be able to take a cell out of a state, so that a delete needs no other cell. */
public interface RemovableAggregate extends JavaAggregate {
    /** The state without arguments that were added before; empty if that takes the other cells. It may change it. */
    Optional<Object> remove(Object state, Object[] arguments);
}
