package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.binding.lineage.Dependencies.Dependency;
import io.vavr.collection.List;
import java.util.HashSet;

/** All that some terms determine. */
final class Closure {
    private final HashSet<Term> known = new HashSet<>();
    private final HashSet<Term> unknown = new HashSet<>();

    Closure(List<Term> given, Dependencies dependencies) {
        given.forEach(known::add);
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Dependency dependency : dependencies.all()) {
                if (has(dependency.from()) && !has(dependency.to())) {
                    dependency.to().forEach(known::add);
                    unknown.clear();
                    grew = true;
                }
            }
        }
    }

    boolean has(List<Term> terms) {
        for (List<Term> rest = terms; !rest.isEmpty(); rest = rest.tail()) {
            if (!has(rest.head())) {
                return false;
            }
        }
        return true;
    }

    boolean has(Term term) {
        if (known.contains(term)) {
            return true;
        } else if (term.operands == null || unknown.contains(term)) {
            return false;
        }
        boolean determined = has(term.operands);
        (determined ? known : unknown).add(term);
        return determined;
    }
}
