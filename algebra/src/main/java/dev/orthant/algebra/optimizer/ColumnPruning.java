package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.NamedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Rebuilds each node with the columns that are needed of it. It may keep others, but gains none.
 *
 * <p>A node that is not listed here only gets its narrower inputs. If it still names a column that it did not ask for,
 * it cannot be built, and {@link RuleDriver} leaves the whole pass out.
 */
final class ColumnPruning {
    private ColumnPruning() {}

    /** @param keepsDimensions whether every dimension counts as needed */
    static List<Plan> of(PlanGraph graph, boolean keepsDimensions) {
        RequiredColumns required = new RequiredColumns(
                graph,
                node -> graph.isRoot(node)
                        ? node.heading().names()
                        : keepsDimensions ? node.heading().dimensionNames() : List.empty(),
                (node, wanted) -> node.requiredColumns(wanted).map(columns -> columns.reading(columns.kept())));
        return graph.rebuild((node, inputs) -> pruned(node, inputs, required.of(node)));
    }

    private static Plan pruned(Plan node, List<Plan> inputs, Set<String> wanted) {
        if (node instanceof Scan scan) {
            return scan(scan, wanted);
        } else if (node instanceof Append append) {
            return append(append, inputs, wanted);
        } else if (node instanceof Join join) {
            // A join copies every column that it is given, except those on the left side of a lookup.
            List<String> matched = join.on().map(Match::column);
            Predicate<String> needed = name -> wanted.contains(name) || matched.contains(name);
            Plan left = join.isLookup() ? inputs.head() : trimmed(inputs.head(), needed);
            return join.withInputs(List.of(left, trimmed(inputs.last(), wanted::contains)));
        } else if (node instanceof NearestJoin join) {
            Plan right = trimmed(
                    inputs.last(),
                    name -> wanted.contains(name) || name.equals(join.nearest().right()));
            return join.withInputs(List.of(inputs.head(), right));
        }
        Plan input = inputs.head();
        Heading present = input.heading();
        if (node instanceof Project project) {
            List<NamedExpression> members = project.members().filter(member -> wanted.contains(member.name()));
            if (members.equals(input.heading().keptMembers())) {
                return input;
            } else if (members.size() < project.members().size()) {
                return Project.of(input, members).withOrigin(node.origin());
            }
        } else if (node instanceof Merge merge) {
            List<NamedExpression> members = merge.members().filter(member -> wanted.contains(member.name()));
            if (members.size() < merge.members().size()) {
                return merge.with(input, merge.keys(), members, node.origin());
            }
        } else if (node instanceof Unpivot unpivot && !unpivot.kept().forAll(wanted::contains)) {
            return unpivot.withKept(unpivot.kept().filter(wanted::contains)).withInput(input);
        } else if ((node instanceof Push push && !wanted.contains(push.member()))
                || (node instanceof Window window && !wanted.contains(window.member()))
                || (node instanceof Pull pull && !present.has(pull.member()))) {
            return input;
        } else if (node instanceof Rename rename && !rename.names().keySet().forAll(present::has)) {
            Map<String, String> names = rename.names().filterKeys(present::has);
            return names.isEmpty() ? input : Rename.of(input, names).withOrigin(node.origin());
        } else if (node instanceof Declare declare && !declare.dimensions().forAll(present::has)) {
            return Declare.of(input, declare.dimensions().filter(present::has)).withOrigin(node.origin());
        }
        return node.withInputs(inputs);
    }

    private static Plan trimmed(Plan plan, Predicate<String> wanted) {
        List<NamedExpression> members = plan.heading().keptMembers().filter(member -> wanted.test(member.name()));
        return members.size() == plan.heading().members().size()
                ? plan
                : Project.of(plan, members).withOrigin(plan.origin());
    }

    private static Plan scan(Scan scan, Set<String> wanted) {
        List<String> columns = scan.columns().filter(wanted::contains);
        if (columns.isEmpty()) {
            // A table needs one column. A member is cheaper, since a dimension may be a row number to generate.
            Heading heading = scan.heading();
            columns = heading.memberNames().appendAll(heading.dimensionNames()).take(1);
        }
        return columns.size() == scan.columns().size()
                ? scan
                : Scan.of(scan.source(), columns, scan.hint()).withOrigin(scan.origin());
    }

    private static Plan append(Append append, List<Plan> parts, Set<String> wanted) {
        Heading all = append.heading();
        Heading heading = all.select(name -> wanted.contains(name) || (!append.renumbers() && all.isDimension(name)));
        List<Plan> alike = parts.map(part -> Project.arranged(part, heading, append.origin()));
        return append.renumbers() && heading.dimensions().isEmpty()
                ? Append.of(alike, false).withOrigin(append.origin())
                : append.withInputs(alike);
    }
}
