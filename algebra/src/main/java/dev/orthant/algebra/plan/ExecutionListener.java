package dev.orthant.algebra.plan;

/** Is notified as each node of a running plan finishes. */
@FunctionalInterface
public interface ExecutionListener {
    /** The time is the node's own, without that of its inputs. */
    void finished(Plan node, long cells, long nanos);

    /** A further detail about a finished node, such as the pages that it read. */
    default void remarked(Plan node, String remark) {}
}
