package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.lineage.AggregateBehavior;
import dev.orthant.algebra.binding.lineage.ColumnLineage;
import dev.orthant.algebra.binding.lineage.Grain;
import dev.orthant.algebra.binding.lineage.NonAdditive;
import dev.orthant.algebra.binding.lineage.Term;
import dev.orthant.algebra.binding.lineage.TracedCells;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.Lazy;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;

/** Warns of an aggregate over copies, of a sum of what does not add up, and of a count of a condition. */
record AggregateWarnings(WrittenStep written, WarningList warnings) {
    /**
     * How cells are grouped.
     *
     * @param node the one that groups them
     * @param common the keys of every granularity
     */
    private record Groups(Plan node, TracedCells cells, List<Term> common, Lazy<List<List<Term>>> granularities) {
        /** The dimensions that a test finds in the first granularity in which it finds any. */
        List<String> find(Function<List<Term>, List<String>> test) {
            return test.apply(common).isEmpty()
                    ? List.empty()
                    : granularities
                            .get()
                            .iterator()
                            .map(test)
                            .find(List::nonEmpty)
                            .getOrElse(List.empty());
        }
    }

    /**
     * An aggregate or a running function.
     *
     * @param kind picks the written calls that it may come from
     */
    private record Summary(
            String function,
            AggregateBehavior behavior,
            List<TypedExpression> arguments,
            TypedExpression filter,
            Predicate<UnresolvedExpression> kind) {}

    void check(Plan node, TracedCells cells) {
        if (node instanceof Merge merge && !merge.members().isEmpty()) {
            Function<Set<String>, List<Term>> terms =
                    keys -> cells.terms(merge.keysOf(keys).map(NamedExpression::expression));
            Groups groups = new Groups(
                    node,
                    cells,
                    terms.apply(merge.granularities().reduce(Set::intersect)),
                    Lazy.of(() -> merge.granularities().map(terms)));
            merge.members().forEach(member -> checkAggregates(member.expression(), cells, groups));
        } else if (node instanceof Window window) {
            AggregateBehavior behavior = switch (window.function()) {
                case CUMULATIVE, RUNNING_SUM -> AggregateBehavior.SUM;
                case RUNNING_AVG -> AggregateBehavior.AVERAGE;
                case RANK, DENSE_RANK, NTILE, PREVIOUS, NEXT, CARRY -> null;
            };
            if (behavior != null) {
                List<Term> series = cells.terms(window.partition());
                Summary summary = new Summary(
                        window.function().spelling(),
                        behavior,
                        List.of(window.argument()),
                        Expressions.TRUE,
                        call -> call instanceof WindowCall own && own.function() == window.function());
                check(summary, cells, new Groups(node, cells, series, Lazy.of(() -> List.of(series))));
            }
        }
    }

    private void checkAggregates(TypedExpression expression, TracedCells cells, Groups groups) {
        if (expression instanceof Aggregate aggregate
                && !aggregate.arguments().isEmpty()
                && !aggregate.function().ignoresCopies()) {
            Summary summary = new Summary(
                    aggregate.function().spelling(),
                    AggregateBehavior.of(aggregate.function()),
                    aggregate.arguments(),
                    aggregate.filter(),
                    call -> call instanceof Aggregation own && own.function().equals(aggregate.function()));
            check(summary, cells.where(aggregate.filter()), groups);
        }
        expression.children().forEach(child -> checkAggregates(child, cells, groups));
    }

    private void check(Summary summary, TracedCells cells, Groups groups) {
        ColumnLineage value = cells.ofAll(summary.arguments());
        Grain grain = value.grain();
        boolean sum = summary.behavior() == AggregateBehavior.SUM;
        if (summary.behavior() == AggregateBehavior.COUNT
                && value.nature() == ColumnLineage.Nature.CONDITION
                && !cells.determine(groups.common(), List.of(value.term()))) {
            countOfCondition(summary);
            return;
        }
        List<String> copies = grain.kind() == Grain.Kind.VALUE || sum
                ? groups.find(keys -> summary.behavior().keepsOneValue() && cells.determine(keys, grain.terms())
                        ? List.empty()
                        : cells.copiesAlong(grain, keys))
                : List.empty();
        List<String> across = value.nonAdditive()
                .filter(unused -> sum)
                .map(values -> groups.find(keys -> cells.nonAdditiveAlong(values, keys)))
                .getOrElse(List.empty());
        if (!copies.isEmpty() && (grain.kind() == Grain.Kind.VALUE || across.isEmpty())) {
            copied(summary, new CopyRemedies(written, groups.node(), groups.cells(), grain), copies);
        } else if (!across.isEmpty()) {
            notAdditive(summary, cells, value.nonAdditive().get(), across);
        }
    }

    private Option<UnresolvedExpression> call(WarningCode code, Summary summary) {
        return warnings.wants(code)
                ? written.find(summary.kind(), summary.arguments().append(summary.filter()))
                : Option.none();
    }

    /** The columns that give the arguments their values and pass a test, as far as their author can know them. */
    private List<String> subjects(Summary summary, UnresolvedExpression call, Predicate<String> test) {
        return Expressions.columns(summary.arguments().flatMap(AggregateWarnings::outsideConditions))
                .filter(name -> test.test(name) && written.shows(name, call));
    }

    private static List<TypedExpression> outsideConditions(TypedExpression expression) {
        List<TypedExpression> parts = Expressions.isCall(expression, Scalar.CASE)
                ? expression.children().grouped(2).map(List::last).toList()
                : expression.children();
        return parts.isEmpty() ? List.of(expression) : parts.flatMap(AggregateWarnings::outsideConditions);
    }

    private void countOfCondition(Summary summary) {
        TypedExpression argument = summary.arguments().head();
        for (UnresolvedExpression call : call(WarningCode.COUNT_OF_CONDITION, summary)) {
            Option<String> subject = Expressions.column(argument).filter(name -> written.shows(name, call));
            String condition = subject.map(Spelling::escapedName).getOrElse("...");
            warnings.add(
                    WarningCode.COUNT_OF_CONDITION,
                    call.location(),
                    subject.getOrNull(),
                    "`count` counts every value that is not null, so it counts the cells where "
                            + subject.map(Spelling::quoted).getOrElse("this condition") + " is false too.",
                    "To count those where it is true, write "
                            + (argument.type().equals(Type.BOOLEAN) ? "`count(where " : "`sum(") + condition + ")`.");
        }
    }

    private void copied(Summary summary, CopyRemedies remedies, List<String> along) {
        TracedCells cells = remedies.cells();
        Grain grain = remedies.grain();
        for (UnresolvedExpression call : call(WarningCode.COPIED_VALUE, summary)) {
            List<String> copies = subjects(summary, call, name -> {
                List<String> own = cells.copiesAlong(cells.column(name).grain(), List.empty());
                return grain.hasParts() ? own.exists(along::contains) : own.containsAll(along);
            });
            Option<String> subject = copies.headOption();
            String name = subject.map(Spelling::quoted).getOrElse("This value");
            String function = Spelling.quoted(summary.function());
            if (grain.kind() == Grain.Kind.OVERLAPPING) {
                warnings.add(
                        WarningCode.COPIED_VALUE,
                        call.location(),
                        subject.getOrNull(),
                        name + " was computed from values that are repeated along " + Names.list(along) + ", so "
                                + function + " counts those more than once.",
                        "Compute it from the cube as it was before the step that repeats them, or with `rollup`.");
                continue;
            }
            String repeated = !grain.hasParts()
                    ? name + " is repeated along "
                    : "This adds up copies" + (copies.isEmpty() ? "" : " in " + Names.list(copies))
                            + ", which are repeated along ";
            warnings.add(
                    WarningCode.COPIED_VALUE,
                    call.location(),
                    subject.getOrNull(),
                    repeated + Names.list(along) + ", so " + function + " counts each value once for every copy.",
                    remedies.keepOnce(),
                    summary.behavior() == AggregateBehavior.SUM ? remedies.shareOut() : "",
                    summary.behavior() == AggregateBehavior.COUNT
                            ? "To count the cells that have it, write `count(where "
                                    + subject.map(Spelling::escapedName).getOrElse("...") + " is not null)`."
                            : "");
        }
    }

    private void notAdditive(Summary summary, TracedCells cells, NonAdditive values, List<String> across) {
        NonAdditive.Kind kind = values.kind();
        for (UnresolvedExpression call : call(WarningCode.NOT_ADDITIVE, summary)) {
            Option<String> subject = subjects(
                            summary,
                            call,
                            name -> cells.column(name)
                                    .nonAdditive()
                                    .exists(own -> own.origin().equals(values.origin())))
                    .headOption();
            List<String> unpivoted = values.unpivoted();
            String what = switch (kind) {
                case DISTINCT -> "an aggregate of distinct values";
                case AVERAGE -> "an average";
                case QUANTILE -> "a quantile";
                case STATISTIC -> "a statistic";
                case RATIO -> "a ratio of aggregates";
                case RUNNING -> "a running value";
                case OVERLAPPING -> "a measure that counts the same thing in several cells";
            };
            String remedy = switch (kind) {
                case DISTINCT, AVERAGE, QUANTILE, STATISTIC ->
                    "Compute it again from the facts, with fewer keys or with `rollup`.";
                case OVERLAPPING -> "Ask the model again, with fewer keys or with `rollup`.";
                case RATIO -> "Sum what is divided and what it is divided by, and divide afterwards.";
                case RUNNING -> "Sum the values that it was computed from, or first keep one cell of each series.";
            };
            warnings.add(
                    WarningCode.NOT_ADDITIVE,
                    call.location(),
                    subject.getOrNull(),
                    subject.map(Spelling::quoted).getOrElse("This value")
                            + (unpivoted.isEmpty()
                                    ? " is " + what + ", which does"
                                    : " holds the values of " + Names.list(unpivoted) + ", which do")
                            + " not add up across " + Names.list(across) + ".",
                    unpivoted.isEmpty()
                            ? remedy
                            : "Filter those out, or compute them again from the facts and `unpivot` afterwards.");
        }
    }
}
