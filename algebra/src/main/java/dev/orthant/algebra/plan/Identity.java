package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Comparison by identity, which tells at once whether a rewrite has changed a plan or an expression. */
public final class Identity {
    private Identity() {}

    @SuppressWarnings("ReferenceEquality")
    public static boolean same(Object first, Object second) {
        return first == second;
    }

    public static boolean sameElements(List<?> first, List<?> second) {
        return first.corresponds(second, Identity::same);
    }

    public static Set<Plan> newSet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }
}
