package dev.orthant.bench;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Benchmarks whose results print under one heading. */
abstract class Section {
    final String name;
    final String heading;

    /** In order, the name of each row and the work that measures and prints it. */
    final Map<String, Stopwatch.Work> rows = new LinkedHashMap<>();

    Section(String name, String heading) {
        this.name = name;
        this.heading = heading;
    }

    /** Prints a summary after the last row. */
    void finish() {}

    /** Prints a line in the same form in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    static void print(String format, Object... values) {
        System.out.printf(Locale.ROOT, format + "%n", values);
    }
}
