package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.optimizer.Inlining;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A merge and the filters, derived columns and lookups under it, as formulas over the cube that those start from. Two
 * merges with one base are compared by their outlines, however their steps were written.
 *
 * @param terms what a cell of the base must satisfy, in the order of testing
 * @param lookups the cubes that were joined on the way, whether or not anything reads them
 */
record Outline(Plan base, List<Formula> terms, List<Formula> keys, List<Formula> aggregates, List<Plan> lookups) {
    /** Putting formulas into each other can double their size at each step, so the walk stops before these. */
    private static final int MOST_PARTS = 5000;

    private static final int DEEPEST = 100;

    static Outline of(Merge merge) {
        Outline outline = new Outline(
                merge.input(),
                List.empty(),
                merge.keys().map(Binding::formula),
                merge.members().map(Binding::formula),
                List.empty());
        for (Option<Outline> next = outline.lower(); next.exists(Outline::isSmall); next = outline.lower()) {
            outline = next.get();
        }
        Heading heading = outline.base.heading();
        return outline.over(outline.base, formula -> plain(formula, heading));
    }

    List<Formula> formulas() {
        return terms.appendAll(keys).appendAll(aggregates);
    }

    /** Whether the base may hold one fact several times, as it does under a key with many parents. */
    boolean repeatsFacts() {
        return base instanceof Join join && join.unjoined().nonEmpty();
    }

    private Option<Outline> lower() {
        if (base instanceof Filter filter) {
            return Option.of(where(filter.input(), filter.condition()));
        } else if (base instanceof Restrict restrict) {
            return Option.of(where(restrict.input(), restrict.condition()));
        } else if (base instanceof Join join) {
            return Option.when(looksUp(join), () -> through(join));
        }
        return Inlining.through(base).map(inline -> over(base.inputs().head(), inline));
    }

    /** Each left cell matches at most one right one, and never on ALL, which a formula would read as null. */
    private static boolean looksUp(Join join) {
        Heading left = join.left().heading();
        return join.kind() != Join.Kind.FULL
                && join.unjoined().isEmpty()
                && join.on().forAll(match -> left.column(match.column()).totals() == Totals.NEVER);
    }

    private Outline through(Join join) {
        List<Formula> arguments = join.on()
                .map(match -> join.left().heading().column(match.column()).reference());
        UnaryOperator<Formula> lookUp =
                value -> new Lookup(join.right(), join.on().map(Match::dimension), value).call(arguments);
        List<String> brought = join.right().heading().memberNames();
        Outline lower = new Outline(base, terms, keys, aggregates, lookups.prepend(join.right()))
                .over(
                        join.left(),
                        formula -> Formulas.replace(
                                formula,
                                part -> Formulas.column(part)
                                        .filter(brought::contains)
                                        .map(name -> lookUp.apply(part))));
        return join.kind() == Join.Kind.INNER ? lower.where(join.left(), lookUp.apply(Formulas.TRUE)) : lower;
    }

    private Outline where(Plan input, Formula condition) {
        return new Outline(input, terms.prependAll(Formulas.conjuncts(condition)), keys, aggregates, lookups);
    }

    private Outline over(Plan input, UnaryOperator<Formula> change) {
        return new Outline(
                input,
                terms.map(change).flatMap(Formulas::conjuncts),
                keys.map(change),
                aggregates.map(change),
                lookups);
    }

    /** A dimension that is never ALL is a column like any other. */
    private static Formula plain(Formula formula, Heading heading) {
        Predicate<Formula> neverAll = part -> part instanceof Formula.Coordinate coordinate
                && heading.dimension(coordinate.name()).totals() == Totals.NEVER;
        return Formulas.replace(formula, part -> {
            if (Formulas.isCall(part, Scalar.IS_ALL) && part.children().forAll(neverAll)) {
                return Option.of(Formulas.FALSE);
            }
            return Option.when(
                    neverAll.test(part),
                    () -> new Formula.Reference(Formulas.column(part).get(), part.type()));
        });
    }

    private boolean isSmall() {
        return room(formulas(), MOST_PARTS, DEEPEST) >= 0;
    }

    /** How many more parts there is room for after these; negative if they do not fit. */
    private static int room(List<Formula> formulas, int parts, int depth) {
        int left = parts;
        for (Formula formula : formulas) {
            if (left <= 0 || depth == 0) {
                return -1;
            }
            left = room(formula.children(), left - 1, depth - 1);
        }
        return left;
    }
}
