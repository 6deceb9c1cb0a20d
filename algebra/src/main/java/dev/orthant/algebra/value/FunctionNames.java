package dev.orthant.algebra.value;

import dev.orthant.algebra.model.QueryException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The error for an unknown function. There are too many functions to list, so it offers those with a similar name. */
public final class FunctionNames {
    private static final int MOST_OFFERED = 5;

    /** Shorter words and beginnings are shared by chance. */
    private static final int SHORTEST_SHARED = 3;

    private FunctionNames() {}

    /** The candidate that {@link Names#match} finds, or else an error. */
    public static String require(String name, Collection<String> candidates) {
        return Names.match(name, candidates).orElseThrow(() -> unknown(name, candidates));
    }

    public static QueryException unknown(String name, Collection<String> candidates) {
        if (candidates.stream().anyMatch(name::equalsIgnoreCase)) {
            return Names.unknown("function", name, candidates);
        }
        List<String> near = near(name, candidates);
        if (near.isEmpty()) {
            return Names.missing(
                    "There is", "function", name, List.of("The functions are listed in docs/functions.md."), null);
        }
        List<String> others = near.subList(0, near.size() - 1);
        String choices =
                (others.isEmpty() ? "" : Names.list(others) + " or ") + Spelling.quoted(near.get(others.size()));
        return Names.missing("There is", "function", name, List.of("Did you mean " + choices + "?"), near.get(0));
    }

    /** Misspellings come first, then the names that share most words with it. */
    private static List<String> near(String name, Collection<String> candidates) {
        String letters = Names.letters(name);
        List<String> same = candidates.stream()
                .filter(other -> Names.letters(other).equals(letters))
                .toList();
        if (!same.isEmpty()) {
            return same;
        }
        Predicate<String> misspelt = other -> Names.isNear(letters, Names.letters(other));
        return candidates.stream()
                .filter(other -> misspelt.test(other) || shared(name, other) > 0)
                .sorted(Comparator.comparing((String other) -> !misspelt.test(other))
                        .thenComparing(other -> -shared(name, other))
                        .thenComparing(other -> Names.distance(letters, Names.letters(other))))
                .limit(MOST_OFFERED)
                .toList();
    }

    /** How many words of the name start a word of the other, or start or end with one. */
    private static long shared(String name, String other) {
        return words(name)
                .filter(word -> words(other)
                        .anyMatch(own -> own.startsWith(word) || word.startsWith(own) || word.endsWith(own)))
                .count();
    }

    private static Stream<String> words(String name) {
        return Stream.of(name.split("[_ ]|(?<=\\p{Ll})(?=\\p{Lu})", -1))
                .map(Names::letters)
                .filter(word -> word.length() >= SHORTEST_SHARED);
    }
}
