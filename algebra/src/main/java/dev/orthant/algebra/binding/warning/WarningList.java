package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The warnings of one step, each once. */
final class WarningList {
    /** More of one code help nobody, and finding the place of each takes time in proportion to the step. */
    private static final int MOST_OF_A_CODE = 10;

    private List<Diagnostic> warnings = List.empty();

    /** It counts equal warnings too, as those of a query in Java often are for want of a place. */
    private final Map<WarningCode, Integer> raised = new HashMap<>();

    boolean wants(WarningCode code) {
        return raised.getOrDefault(code, 0) < MOST_OF_A_CODE;
    }

    void add(WarningCode code, @Nullable Location place, @Nullable String subject, String message, String... hints) {
        Diagnostic warning = code.warning(place, subject, message, hints);
        if (raised.merge(code, 1, Integer::sum) <= MOST_OF_A_CODE && !warnings.contains(warning)) {
            warnings = warnings.append(warning);
        }
    }

    /** In the order of their places. */
    List<Diagnostic> all() {
        return warnings.size() < 2
                ? warnings
                : warnings.sorted(Comparator.comparing(
                        Diagnostic::span,
                        Comparator.nullsFirst(
                                Comparator.comparingInt(Location::line).thenComparingInt(Location::column))));
    }
}
