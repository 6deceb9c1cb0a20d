package dev.orthant.algebra.binding.lineage;

import io.vavr.collection.List;

/** The functional dependencies that a filter or a declaration has added to those that the terms show themselves. */
record Dependencies(List<Dependency> all) {
    static final Dependencies NONE = new Dependencies(List.empty());

    /** The oldest are forgotten, so that cubes that are computed from each other do not pile them up. */
    private static final int MOST = 256;

    /** Cells that agree on the first terms agree on the second. */
    record Dependency(List<Term> from, List<Term> to) {}

    Dependencies and(List<Term> from, List<Term> to) {
        return new Dependencies(all.take(MOST).prepend(new Dependency(from, to)));
    }

    Dependencies constant(Term term) {
        return and(List.empty(), List.of(term));
    }

    /** After cells were added that have other values of this term. */
    Dependencies without(Term term) {
        return new Dependencies(all.map(each -> new Dependency(each.from, each.to.remove(term))));
    }
}
