package dev.orthant.bench.harness;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Benchmarks whose results print under one heading. */
public abstract class Section {
    public final String name;
    public final String heading;

    /** In order, the name of each row and the work that measures and prints it. */
    public final Map<String, Stopwatch.Work> rows = new LinkedHashMap<>();

    protected Section(String name, String heading) {
        this.name = name;
        this.heading = heading;
    }

    /** Prints a summary after the last row. */
    public void finish() throws Exception {}

    /** Prints a line in the same form in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static void print(String format, Object... values) {
        System.out.printf(Locale.ROOT, format + "%n", values);
    }
}
