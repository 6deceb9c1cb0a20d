package dev.orthant.bench;

import java.util.Map;

/** Rows that print under one heading. */
interface Section {
    String name();

    String heading();

    /** A new map, in order, from the name of each row to the work that measures and prints it. */
    Map<String, Stopwatch.Work> rows();

    default void finish() {}
}
