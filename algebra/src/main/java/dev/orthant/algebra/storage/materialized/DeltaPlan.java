package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.InputColumns;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.function.Function;

/**
 * The steps between the facts and a merge, where those treat each fact by itself. Running them on the changed facts
 * alone then gives the change in the merge's input.
 */
final class DeltaPlan {
    /** The name of a dimension that tells which fact a cell came from. */
    private final String number;

    private final Placeholder facts;

    /** The merge's input over the placeholder, with {@link #number} as one more dimension. Joined cubes are precomputed. */
    final Plan plan;

    DeltaPlan(Merge merge, Source source, PlanRunner runner) {
        Set<String> taken =
                Plans.nodes(merge).flatMap(node -> node.heading().names()).toSet();
        number = Names.fresh("fact", taken::contains);
        Heading heading = source.heading();
        facts = new Placeholder(
                heading.withDimensions(heading.dimensions().prepend(new Attribute(number, Type.INTEGER))),
                source.estimatedCells());
        plan = spine(merge).tail().foldLeft((Plan) Scan.of(facts), (below, node) -> {
            if (node instanceof Check) {
                // It passed when the merge was computed, and does not read the facts.
                return below;
            }
            List<Plan> others = node.inputs().tail();
            return node.withInputs(others.map(other -> Plans.scan("joined", other.heading(), runner.run(other)))
                    .prepend(below));
        });
    }

    /** From the first source up to the merge's input. */
    private static List<Plan> spine(Merge merge) {
        List<Plan> spine = List.of(merge.input());
        while (spine.head().inputs().nonEmpty()) {
            spine = spine.prepend(spine.head().inputs().head());
        }
        return spine;
    }

    /**
     * Why the merge cannot be updated from the changed facts alone, if it cannot.
     *
     * @param row the dimension that numbers raw facts, which a delete shifts
     */
    static Option<String> obstacle(Merge merge, Placeholder facts, Option<String> row) {
        Option<String> numbering = row;
        for (Plan node : spine(merge).tail().append(merge)) {
            boolean isMerge = Identity.same(node, merge);
            String step = Spelling.quoted(node.origin().step());
            if (!(isMerge || keepsFactsApart(node)) || node.inputs().tail().exists(facts::isReadBy)) {
                return Option.of(step + " looks at several facts at once");
            }
            // Handing the row numbers on to the next node does not count as reading them.
            Option<String> handedOn = node instanceof Rename rename ? numbering.map(rename::newName) : numbering;
            InputColumns columns = node.requiredColumns(column -> isMerge || !handedOn.contains(column))
                    .head();
            if (numbering.exists(columns.read().appendAll(columns.kept())::contains)) {
                return Option.of(step + " reads the numbers of the rows, which a delete shifts");
            }
            numbering = handedOn;
        }
        return Option.none();
    }

    /** Whether the node treats each cell by itself and hands on every dimension, as it must hand on {@link #number}. */
    private static boolean keepsFactsApart(Plan node) {
        List<TypedExpression> dimensions =
                node.inputs().head().heading().dimensions().map(Attribute::coordinate);
        // A declaration lists its dimensions, so it would turn an added one into a member.
        return node.isCellwise(0)
                && !(node instanceof Declare)
                && (!(node instanceof Unary unary) || dimensions.forAll(unary.definitions()::containsValue));
    }

    /** Binds the placeholder in a plan that is built on {@link #plan} to these columns of facts. */
    Plan over(Plan above, int count, Function<List<String>, Table> columns) {
        Source given = new Placeholder(facts.heading(), count, columns);
        return Plans.replace(above, node -> Placeholder.swap(node, facts::equals, given));
    }

    /** Expressions that have a value for each cell of the merge's input, a key that is ALL included. */
    final class Columns {
        private final List<TypedExpression> expressions;
        private final Plan computing;
        private final java.util.Map<TypedExpression, String> names = new HashMap<>();

        Columns(List<TypedExpression> expressions) {
            this.expressions = expressions;
            List<NamedExpression> computed = expressions
                    .distinct()
                    .filter(each -> !(each instanceof TypedExpression.Coordinate || each instanceof Literal))
                    .zipWithIndex((expression, index) -> new NamedExpression(
                            Names.fresh("value " + index + ".", plan.heading()::isDimension), expression));
            computed.forEach(named -> names.put(named.expression(), named.name()));
            computing = Optimizer.optimize(Project.of(plan, computed)).plan();
        }

        /** The facts' numbers, and then a vector for each expression. */
        List<Vector> of(int count, Function<List<String>, Table> columns, Workers workers) {
            Table cells = new Execution(workers).run(over(computing, count, columns));
            return expressions.map(expression -> vector(expression, cells)).prepend(cells.column(number));
        }

        private Vector vector(TypedExpression expression, Table cells) {
            if (expression instanceof Literal literal) {
                return Vector.constant(literal.value(), literal.type(), cells.size());
            }
            String name = names.get(expression);
            return cells.column(name == null ? Expressions.column(expression).get() : name);
        }
    }
}
