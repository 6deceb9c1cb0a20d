package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.plan.InputColumns;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * A source that may have warnings. Which of them a query gets depends on the columns that it reads, so that is settled
 * only when they are asked for.
 *
 * @param place where a script opens it
 * @param allowed the codes that its author has accepted
 */
record SourceWarnings(Source source, Option<Location> place, List<String> allowed) {
    static List<SourceWarnings> of(Source source) {
        return source.mayWarn() ? List.of(new SourceWarnings(source, Option.none(), List.empty())) : List.empty();
    }

    SourceWarnings at(Location location) {
        return new SourceWarnings(source, place.orElse(Option.of(location)), allowed);
    }

    SourceWarnings allowing(List<String> codes) {
        return new SourceWarnings(source, place, allowed.appendAll(codes).distinct());
    }

    /** The warnings of these sources for a query with this plan. */
    static List<Diagnostic> raised(List<SourceWarnings> sources, Plan plan) {
        if (sources.isEmpty()) {
            return List.empty();
        }
        IdentityHashMap<Source, Set<String>> read = readColumns(plan);
        return sources.flatMap(each -> each.raised(read.getOrDefault(each.source, Set.of())));
    }

    private List<Diagnostic> raised(Set<String> read) {
        return source.warnings(read::contains)
                .reject(warning -> allowed.contains(warning.code()))
                .map(warning -> place.fold(() -> warning, location -> WarningCode.located(warning, location)));
    }

    private static IdentityHashMap<Source, Set<String>> readColumns(Plan root) {
        IdentityHashMap<Source, Set<String>> read = new IdentityHashMap<>();
        IdentityHashMap<Plan, Set<String>> wanted = new IdentityHashMap<>();
        wanted.put(root, root.heading().names().toJavaSet());
        for (Plan node : Plans.nodes(root).reverse()) {
            Set<String> own = wanted.getOrDefault(node, Set.of());
            if (node instanceof Scan scan) {
                read.computeIfAbsent(scan.source(), unused -> new HashSet<>()).addAll(own);
            }
            for (InputColumns columns : node.requiredColumns(own::contains)) {
                columns.read().forEach(wanted.computeIfAbsent(columns.input(), unused -> new HashSet<>())::add);
            }
        }
        return read;
    }
}
