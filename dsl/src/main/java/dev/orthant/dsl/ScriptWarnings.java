package dev.orthant.dsl;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.value.WarningCode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the warnings of the statements that are checked together, and reports each once. */
final class ScriptWarnings {
    /** Each with the place of the first statement that has it. */
    private final Map<Diagnostic, Location> raised = new LinkedHashMap<>();

    private final Set<Diagnostic> accepted = new HashSet<>();

    /** Those of a result, which stand even if another statement accepts them. */
    private final Set<Diagnostic> shown = new HashSet<>();

    private final Map<Diagnostic, String> hints = new HashMap<>();

    /** @param isResult whether the statement shows or saves a result, and does not only give a name */
    void add(List<Diagnostic> warnings, ScriptStatement statement, Location place, boolean isResult) {
        AllowComments comments = statement.script().allowed;
        List<String> allowed = List.of(comments.of(statement.tree()));
        for (Diagnostic warning : warnings) {
            raised.putIfAbsent(warning, place);
            if (allowed.contains(warning.code())) {
                accepted.add(warning);
                continue;
            }
            comments.hint(statement.tree(), warning).ifPresent(hint -> hints.putIfAbsent(warning, hint));
            if (isResult) {
                shown.add(warning);
            }
        }
    }

    /** @param settled those that earlier statements have dealt with. These are added. */
    void report(Host.WarningPolicy policy, Set<Diagnostic> settled, ImportPlaces imports) {
        List<Diagnostic> due = raised.entrySet().stream()
                .filter(each -> settled.add(each.getKey()))
                .filter(each -> shown.contains(each.getKey()) || !accepted.contains(each.getKey()))
                .map(each -> WarningCode.located(hinted(each.getKey()), each.getValue()))
                .toList();
        if (policy.strict() && !due.isEmpty()) {
            throw WarningCode.asError(due);
        }
        due.stream().map(imports::withHint).forEach(policy.listener());
    }

    private Diagnostic hinted(Diagnostic warning) {
        String hint = hints.get(warning);
        return hint == null ? warning : WarningCode.withHint(warning, hint);
    }
}
