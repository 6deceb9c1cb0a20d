package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.plan.InputColumns;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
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
        IdentityHashMap<Source, Set<String>> read = readColumns(plan, true);
        IdentityHashMap<Source, Set<String>> itemized = readColumns(plan, false);
        return sources.flatMap(each ->
                each.raised(read.getOrDefault(each.source, Set.of()), itemized.getOrDefault(each.source, Set.of())));
    }

    private List<Diagnostic> raised(Set<String> read, Set<String> itemized) {
        return source.warnings(read::contains, itemized::contains)
                .reject(warning -> allowed.contains(warning.code()))
                .map(warning -> place.fold(() -> warning, location -> WarningCode.located(warning, location)));
    }

    private static IdentityHashMap<Source, Set<String>> readColumns(Plan root, boolean withQuantities) {
        IdentityHashMap<Source, Set<String>> read = new IdentityHashMap<>();
        IdentityHashMap<Plan, Set<String>> wanted = new IdentityHashMap<>();
        wanted.put(root, root.heading().names().toJavaSet());
        for (Plan node : Plans.nodes(root).reverse()) {
            Set<String> own = new HashSet<>(wanted.getOrDefault(node, Set.of()));
            if (!withQuantities) {
                members(node)
                        .filter(member -> isQuantity(member.expression()))
                        .forEach(member -> own.remove(member.name()));
            }
            if (node instanceof Scan scan) {
                read.computeIfAbsent(scan.source(), unused -> new HashSet<>()).addAll(own);
            }
            for (InputColumns columns : node.requiredColumns(own::contains)) {
                columns.read().forEach(wanted.computeIfAbsent(columns.input(), unused -> new HashSet<>())::add);
            }
        }
        return read;
    }

    private static List<NamedExpression> members(Plan node) {
        return node instanceof Merge merge
                ? merge.members()
                : node instanceof Project project ? project.members() : List.empty();
    }

    /** Whether the expression computes with the columns that it reads, so that equal numbers may be spelt differently. */
    private static boolean isQuantity(TypedExpression expression) {
        return expression.type().isNumber()
                && Expressions.column(expression).isEmpty()
                && !Expressions.contains(
                        expression,
                        part -> Expressions.isCall(part, Scalar.EQUAL)
                                || Expressions.isCall(part, Scalar.NOT_EQUAL)
                                || Expressions.isCall(part, Scalar.IN)
                                || (part instanceof TypedExpression.Aggregate aggregate
                                        && aggregate.function().isDistinct()));
    }
}
