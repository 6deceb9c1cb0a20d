package dev.orthant.algebra.model;

/** The coordinate of a total. It is neither null nor the text "ALL", and only dimensions hold it. */
public enum All {
    ALL
}
