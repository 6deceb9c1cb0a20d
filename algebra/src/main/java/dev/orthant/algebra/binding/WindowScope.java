package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/**
 * Where a term may look at other cells: in {@code derive}, {@code select} and {@code where}.
 *
 * <ul>
 *   <li>{@code m at (d = e)} is a left join of the cube with itself, on {@code e} for {@code d}.
 *   <li>{@code sum(x) per (e)} is a left join of the cube with its merge to {@code e}.
 *   <li>The functions that need an order are {@link Window} nodes.
 * </ul>
 */
final class WindowScope extends CellScope {
    private final Guards guards;
    private final List<Formula> granularity;

    /** @param granularity what a cell shares with all that it looks at, unless it names their position */
    WindowScope(Stage input, List<Formula> granularity) {
        super(input.heading(), "this");
        this.guards = input.guards();
        this.granularity = granularity;
    }

    WindowScope(Stage input) {
        this(input, input.heading().granularity());
    }

    @Override
    Formula aggregate(Term.Aggregation aggregation) {
        List<Formula> per = bind(aggregation.per().getOrElse(List.empty()));
        Formula.Aggregate aggregate = new AggregateScope(this).group(aggregation);
        DoubleCounting.checkSums(aggregate, heading, guards, per.flatMap(Formulas::column));
        List<String> partition = granularity.appendAll(per).distinct().map(this::member);
        return draft.add(List.of(aggregate, partition), Draft.hint(aggregate), aggregate.type(), (plan, name) -> {
            List<Binding> keys =
                    partition.map(key -> Binding.of(plan.heading().member(key).reference()));
            Merge groups = Merge.of(plan, keys, List.of(new Binding(name, aggregate)));
            return Join.of(Join.Kind.LEFT, plan, groups, partition.map(Match::on));
        });
    }

    /** A member with the formula's values. In it, unlike in a dimension, ALL reads as null. */
    private String member(Formula formula) {
        if (Formulas.column(formula).exists(heading::isDimension)) {
            return draft.add(
                            formula,
                            Draft.hint(formula),
                            formula.type(),
                            (plan, name) -> Draft.with(plan, name, formula))
                    .name();
        }
        return draft.column(
                Formulas.isCall(formula, Scalar.IS_ALL)
                        ? Formulas.columns(formula).head() + "_is_all"
                        : Draft.hint(formula),
                formula);
    }

    @Override
    Formula otherCells(Term term) {
        return term instanceof Term.At at ? at(at) : window((Term.WindowCall) term);
    }

    private Formula at(Term.At at) {
        Formula value = bind(at.value());
        List<String> totals = List.empty();
        List<Match> moved = List.empty();
        List<String> named = List.empty();
        for (Assignment coordinate : at.coordinates()) {
            Attribute dimension = requireDimension(coordinate.name(), "at");
            if (named.contains(dimension.name())) {
                throw Naming.fault(coordinate.name(), "`at` gives " + Spelling.quoted(dimension.name()) + " twice.");
            }
            named = named.append(dimension.name());
            if (coordinate.term().bare().equals(new Term.Constant(All.ALL))) {
                totals = totals.append(dimension.name());
            } else {
                Formula wanted = bind(coordinate.term());
                Naming.at(coordinate.term(), () -> Formulas.call(Scalar.EQUAL, dimension.reference(), wanted));
                moved = moved.append(new Match(draft.column("at_" + dimension.name(), wanted), dimension.name()));
            }
        }
        List<Match> unchanged = heading.dimensionNames().removeAll(named).map(Match::on);
        return lookUp(value, totals, moved, unchanged);
    }

    private Formula lookUp(Formula value, List<String> totals, List<Match> moved, List<Match> unchanged) {
        Formula findable =
                Formulas.and(totals.map(name -> heading.dimension(name).isAll())
                        .appendAll(moved.map(match -> Formulas.isNotNull(
                                heading.dimension(match.dimension()).reference()))));
        return draft.add(List.of(value, totals, moved), "other_" + Draft.hint(value), value.type(), (plan, name) -> {
            Plan others = Project.of(Filter.of(plan, findable), List.of(new Binding(name, value)));
            return Matching.lookUp(plan, totals.foldLeft(others, Destroy::of), unchanged.appendAll(moved));
        });
    }

    private Formula window(Term.WindowCall call) {
        WindowFunction function = call.function();
        String spelling = Spelling.quoted(function.spelling());
        if (function.needsAlong() == call.along().isEmpty()) {
            throw new QueryException(
                    function.needsAlong()
                            ? spelling + " needs `along` and the dimension that gives the order."
                            : spelling + " takes its order from its argument, so it has no `along`.");
        }
        List<Formula> arguments = bind(call.arguments());
        Formula argument = AggregateSignatures.argument(function, arguments);
        long count = AggregateSignatures.cells(function, arguments);
        List<String> along =
                call.along().map(name -> requireDimension(name, "along").name()).distinct();
        List<Attribute> others = function.needsAlong()
                ? heading.dimensions().filter(each -> !along.contains(each.name()))
                : List.empty();
        List<Formula> partition = granularity
                .appendAll(others.map(Attribute::reference))
                .appendAll(bind(call.per()))
                .distinct();
        if (function == WindowFunction.CUMULATIVE || function == WindowFunction.RUNNING_SUM) {
            DoubleCounting.checkSum(argument, Formulas.TRUE, heading, guards, partition.flatMap(Formulas::column));
        }
        return draft.add(
                List.of(function, argument, count, call.descending(), along, partition),
                function.spelling() + "_" + Draft.hint(argument),
                function.type(argument.type()),
                (plan, name) -> Window.of(plan, name, function, argument, count, call.descending(), along, partition));
    }

    private Attribute requireDimension(Term.Name name, String user) {
        bind(name);
        return dimension(name).getOrElseThrow(() -> Naming.notDimension(name, user));
    }
}
