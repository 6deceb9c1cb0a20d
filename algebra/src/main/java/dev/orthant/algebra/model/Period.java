package dev.orthant.algebra.model;

/** The distance between two dates that {@code fill} adds. A week starts on Monday. */
public enum Period {
    DAY,
    WEEK,
    MONTH,
    QUARTER,
    YEAR
}
