package dev.orthant.algebra.plan;

/** Told of each node of a running plan as it is finished. */
@FunctionalInterface
public interface ExecutionListener {
    /** The time is the node's own, without that of its inputs. */
    void finished(Plan node, long cells, long nanos);

    /** What more there is to say of a finished node, such as the pages that it read. */
    default void remarked(Plan node, String remark) {}
}
