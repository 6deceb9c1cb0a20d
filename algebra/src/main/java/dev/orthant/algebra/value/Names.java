package dev.orthant.algebra.value;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Matches a name with its candidates, and suggests one when none matches. */
public final class Names {
    private static final int MOST_LISTED = 16;
    private static final int LONGEST_COMPARED = 200;

    private Names() {}

    /** The candidate that equals the name or, failing that, the only one that equals it ignoring case. */
    public static Optional<String> match(String name, Iterable<String> candidates) {
        Set<String> loose = new HashSet<>();
        for (String candidate : candidates) {
            if (candidate.equals(name)) {
                return Optional.of(candidate);
            }
            if (candidate.equalsIgnoreCase(name)) {
                loose.add(candidate);
            }
        }
        return loose.size() == 1 ? loose.stream().findFirst() : Optional.empty();
    }

    /** The candidate that {@link #match} finds, or else the error of {@link #unknown}. */
    public static String require(String what, String name, Iterable<String> candidates) {
        return match(name, candidates).orElseThrow(() -> unknown(what, name, candidates));
    }

    /** The error for a name that {@link #match} did not find, where {@code what} is "column" or the like. */
    public static QueryException unknown(String what, String name, Iterable<String> candidates) {
        return unknown("There is", what, name, candidates);
    }

    /** The same, for a message that starts in other words, such as "The left cube has". */
    public static QueryException unknown(String start, String what, String name, Iterable<String> candidates) {
        Set<String> all = new LinkedHashSet<>();
        candidates.forEach(all::add);
        List<String> loose = all.stream().filter(name::equalsIgnoreCase).toList();
        if (loose.size() > 1) {
            return (QueryException) ErrorCode.AMBIGUOUS_NAME.about(
                    name, Spelling.quoted(name) + " could be any of " + list(loose) + ".", "Spell it exactly.");
        }
        String near = nearest(name, all).orElse(null);
        List<String> hints = near != null
                ? List.of(didYouMean(near))
                : all.isEmpty() ? List.of() : List.of("The " + what + "s are " + list(all) + ".");
        return missing(start, what, name, hints, near);
    }

    static QueryException missing(String start, String what, String name, List<String> hints, @Nullable String near) {
        String code = (what.equals("column") ? ErrorCode.UNKNOWN_COLUMN : ErrorCode.UNKNOWN_NAME).spelling();
        String message = start + " no " + what + " " + Spelling.quoted(name) + ".";
        return new QueryException(
                List.of(new Diagnostic(code, Diagnostic.Severity.ERROR, null, message, hints, name, near)));
    }

    public static String didYouMean(String name) {
        return "Did you mean " + Spelling.quoted(name) + "?";
    }

    /** Names for a message: quoted, between commas, and cut short if they are many. */
    public static String list(Iterable<String> names) {
        List<String> quoted = new ArrayList<>();
        names.forEach(name -> quoted.add(Spelling.quoted(name)));
        return quoted.size() <= MOST_LISTED
                ? String.join(", ", quoted)
                : String.join(", ", quoted.subList(0, MOST_LISTED)) + " and " + (quoted.size() - MOST_LISTED) + " more";
    }

    /** The candidate that was most likely meant: one with a similar spelling, or one that contains the name. */
    public static Optional<String> nearest(String name, Iterable<String> candidates) {
        String wanted = letters(name);
        String best = null;

        int bestDistance = Integer.MAX_VALUE;
        for (String candidate : candidates) {
            String other = letters(candidate);
            int distance = distance(wanted, other);
            if (distance < bestDistance && isNear(wanted, other)) {
                best = candidate;
                bestDistance = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** For the {@link #letters} of two names. */
    static boolean isNear(String wanted, String other) {
        int allowed = wanted.length() < 3 ? 0 : Math.max(1, wanted.length() / 3);
        return distance(wanted, other) <= allowed || (wanted.length() >= 4 && other.contains(wanted));
    }

    /** The name in lower case, without spaces, underscores or signs. */
    public static String letters(String name) {
        int[] points = Texts.lower(name)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .limit(LONGEST_COMPARED)
                .toArray();
        return new String(points, 0, points.length);
    }

    /** The edit distance between two words, where swapping two neighbours counts as one edit. */
    static int distance(String first, String second) {
        int[][] edits = new int[first.length() + 1][second.length() + 1];
        for (int i = 0; i <= first.length(); i++) {
            for (int j = 0; j <= second.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1;
                edits[i][j] = Math.min(edits[i - 1][j - 1] + change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && first.charAt(i - 1) == second.charAt(j - 2)
                        && first.charAt(i - 2) == second.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[first.length()][second.length()];
    }

    /** The name, with underscores added until it is not taken. */
    public static String fresh(String name, Predicate<String> taken) {
        String result = name;
        while (taken.test(result)) {
            result += "_";
        }
        return result;
    }

    /** A {@link #fresh} name, which is added to the set. */
    public static String claim(String name, Set<String> taken) {
        String result = fresh(name, taken::contains);
        taken.add(result);
        return result;
    }

    /** The name, with a number added if it is taken. The result is added to the set. */
    public static String reserve(String name, Set<String> taken) {
        String result = name;
        for (int number = 2; !taken.add(result); number++) {
            result = name + "_" + number;
        }
        return result;
    }
}
