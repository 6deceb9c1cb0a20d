package dev.orthant.sqlgen.dialect;

/** Something that a database has or does. {@link StandardDialect} has those that are marked standard. */
public enum Feature {
    /** Standard: {@code GROUPING SETS}, {@code ROLLUP}, {@code CUBE} and {@code GROUPING()}. */
    GROUPING_SETS(true),
    /** Standard: the empty grouping set has its row even if the input has none. */
    TOTAL_OF_NO_ROWS(true),
    /** Standard: {@code FULL JOIN}. */
    FULL_JOIN(true),
    /** Standard: a join is fast without an index. Otherwise windows are preferred, and its inner side may be stored first. */
    HASH_JOINS(true),
    /** Standard: {@link Construct#SAME} serves as a join key. */
    NULL_SAFE_JOIN_KEYS(true),
    /** Standard: {@code FILTER (WHERE ...)} after an aggregate. */
    FILTER(true),
    /** Standard: {@code MIN} and {@code MAX} read a partition once, and not again for each of its rows. */
    FAST_WINDOW_EXTREMES(true),
    /** Standard: an expression may hold a window function. Otherwise a named query computes the window first. */
    WINDOWS_IN_EXPRESSIONS(true),
    /** Standard: a named query hides a table of its name. Otherwise its name starts with a sign that tables lack. */
    NAMED_QUERIES_HIDE_TABLES(true),
    /** Standard: {@code NULLS LAST}. */
    NULLS_LAST(true),
    /** Standard: {@code ||} joins texts. Otherwise {@code CONCAT} does. */
    CONCAT_OPERATOR(true),
    /** Standard: {@code LEAST} and {@code GREATEST} give null if any argument is null. */
    STRICT_LEAST(true),
    /** Standard: decimals are exact. Otherwise they are held as doubles, and no arithmetic is done on them. */
    DECIMALS(true),
    /** Standard: a decimal result keeps its scale, however many digits it might have. */
    DECIMALS_KEEP_SCALE(true),
    /** Standard: there are types for dates and timestamps. Otherwise they are ISO 8601 texts. */
    DATES(true),
    /** Standard: integers have several widths, and arithmetic on narrow ones overflows early. */
    NARROW_INTEGERS(true),
    /** Standard: a double divided by an exact number is a double. */
    MIXED_DIVISION(true),
    /** Standard: the doubles 0.0 and -0.0 fall into one group. */
    ONE_ZERO(true),
    /** Standard: the alias of a table may have letters outside ASCII. */
    UNICODE_ALIASES(true),
    /** Standard: the sum of 64-bit integers has a wider type. */
    WIDENING_SUM(true),
    /** Standard: a cast of a number that does not fit is an error. */
    STRICT_CASTS(true),
    /** Standard: a column holds only values of its declared type. */
    TYPED_COLUMNS(true),
    /** Standard: texts compare exactly unless their column says otherwise. */
    EXACT_TEXT_BY_DEFAULT(true),
    /** Standard: a temporary table can be made and dropped without a commit. */
    TEMPORARY_TABLES_IN_TRANSACTIONS(true),
    /** Standard: fetching a result piece by piece does not slow its query down. */
    FAST_CURSORS(true),
    /** A read-only connection can have temporary tables. */
    TEMPORARY_TABLES_WHEN_READ_ONLY(false),
    /** A join indexes a table's column for itself, where it finds no index. */
    AUTOMATIC_INDEXES(false),
    /** A double can be infinite or not a number. */
    INFINITIES(false),
    /** Arithmetic on doubles overflows to infinity, and not to an error. */
    OVERFLOW_TO_INFINITY(false),
    /** The remainder has the type of the divisor, so both operands are cast to that of the result. */
    REMAINDER_TYPED_BY_DIVISOR(false),
    /** {@code AS NOT MATERIALIZED} in a {@code WITH} clause. */
    NOT_MATERIALIZED(false),

    /** A recursive query may use {@code UNION}, which drops the rows that it has had, and may go to any depth. */
    RECURSIVE_UNION(false);

    final boolean standard;

    Feature(boolean standard) {
        this.standard = standard;
    }
}
