package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Comparison by identity, which tells at once whether a rewrite has changed a plan or an expression. */
public final class Identity {
    private Identity() {}

    @SuppressWarnings("ReferenceEquality")
    public static boolean same(Object first, Object second) {
        return first == second;
    }

    public static boolean sameElements(List<?> first, List<?> second) {
        List<?> ours = first;
        List<?> theirs = second;
        while (!ours.isEmpty() && !theirs.isEmpty() && same(ours.head(), theirs.head())) {
            ours = ours.tail();
            theirs = theirs.tail();
        }
        return ours.isEmpty() && theirs.isEmpty();
    }

    /** The list with each item changed. It is the very same list if no item changes. */
    static <T> List<T> map(List<T> items, UnaryOperator<T> change) {
        List<T> changed = items.map(change);
        return sameElements(items, changed) ? items : changed;
    }

    public static Set<Plan> newSet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }
}
