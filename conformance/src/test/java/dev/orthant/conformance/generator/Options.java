package dev.orthant.conformance.generator;

/**
 * What generated queries may hold.
 *
 * @param javaFunctions Java predicates, merging and combining functions, hierarchies and aggregates
 * @param extremes values at the ends of their types, and operations that often fail: overflows and casts from text
 * @param rows about the most rows of a source
 * @param steps the most steps after a source
 */
public record Options(boolean javaFunctions, boolean extremes, int rows, int steps) {
    /** Everything, on small cubes. */
    public static final Options ALL = new Options(true, true, 24, 5);

    /** What a script can say and every database can hold. */
    public static final Options PORTABLE = ALL.withoutJavaFunctions().withoutExtremes();

    public Options withoutJavaFunctions() {
        return new Options(false, extremes, rows, steps);
    }

    public Options withoutExtremes() {
        return new Options(javaFunctions, false, rows, steps);
    }

    public Options withRows(int most) {
        return new Options(javaFunctions, extremes, most, steps);
    }

    public Options withSteps(int most) {
        return new Options(javaFunctions, extremes, rows, most);
    }
}
