package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.plan.Identity;
import io.vavr.collection.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that has a value in each cell, as a function of other terms. It outlives the name of its column and the
 * column itself. It says only which cells agree, so {@code year - 1} has the term of {@code year}.
 */
public final class Term {
    /** The term of a literal. */
    static final Term CONSTANT = new Term("", List.empty());

    /** A longer chain of functions is cut, so that walks stay shallow and old terms can be collected. */
    private static final int MAX_DEPTH = 64;

    /** Calls that are nested more deeply are equal only to themselves, so that comparing two terms stays quick. */
    private static final int MAX_NESTING = 8;

    /** The name of the function, or empty for one that is equal to no other. */
    final String label;

    /** Null for a free term, which no other is known to determine. */
    final @Nullable List<Term> operands;

    private final int depth;
    private final int nesting;
    private final int hash;

    private Term(String label, @Nullable List<Term> operands) {
        int deepest = 0;
        int mostNested = 0;
        for (List<Term> rest = operands == null ? List.empty() : operands; !rest.isEmpty(); rest = rest.tail()) {
            deepest = Math.max(deepest, rest.head().depth);
            mostNested = Math.max(mostNested, rest.head().nesting);
        }
        this.operands = deepest < MAX_DEPTH ? operands : null;
        this.label = this.operands != null && mostNested < MAX_NESTING ? label : "";
        depth = this.operands == null ? 0 : deepest + 1;
        nesting = this.label.isEmpty() ? 0 : mostNested + 1;
        hash = this.label.isEmpty()
                ? System.identityHashCode(this)
                : 31 * label.hashCode() + Objects.hashCode(operands);
    }

    static Term free() {
        return new Term("", null);
    }

    /** Some function of these. */
    static Term of(List<Term> operands) {
        return new Term("", operands);
    }

    /** A function that gives an equal term whenever it has equal operands. */
    static Term call(String label, List<Term> operands) {
        return new Term(label, operands);
    }

    boolean isLiteral() {
        return Identity.same(this, CONSTANT);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Term that
                        && hash == that.hash
                        && !label.isEmpty()
                        && label.equals(that.label)
                        && Objects.equals(operands, that.operands));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
