package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.binding.lineage.CallGrain.Branch;
import dev.orthant.algebra.binding.lineage.ColumnLineage.Nature;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.EnumSet;
import java.util.Set;

/** The lineage of a function's result, from that of its operands. */
final class CallLineage {
    /** With constants for their other operands, these keep different values apart. */
    private static final Set<Scalar> ONE_TO_ONE = EnumSet.of(
            Scalar.NEGATE,
            Scalar.ADD,
            Scalar.SUBTRACT,
            Scalar.MULTIPLY,
            Scalar.DIVIDE,
            Scalar.ADD_DAYS,
            Scalar.ADD_MONTHS,
            Scalar.CONCAT);

    /** These give the value of one of their operands. */
    private static final Set<Scalar> CHOICES =
            EnumSet.of(Scalar.CASE, Scalar.COALESCE, Scalar.NULLIF, Scalar.LEAST, Scalar.GREATEST);

    private static final String TO_DATE = Scalar.CAST.name() + Type.DATE;

    private final TracedCells cells;
    private final TypedExpression expression;
    private final List<ColumnLineage> operands;

    /** Empty unless it is a {@code case}. */
    private final List<Branch> results;

    CallLineage(TracedCells cells, TypedExpression expression) {
        this.cells = cells;
        this.expression = expression;
        if (Expressions.isCall(expression, Scalar.CASE)) {
            List<List<TypedExpression>> clauses =
                    expression.children().grouped(2).toList();
            results = clauses.map(this::result);
            operands = clauses.zipWith(
                            results,
                            (clause, result) -> clause.init().map(cells::of).append(result.value()))
                    .flatMap(each -> each);
        } else {
            results = List.empty();
            operands = expression.children().map(cells::of);
        }
    }

    /** Of a condition and its value, or of the value of {@code else}. */
    private Branch result(List<TypedExpression> clause) {
        // Learning from a condition reads it again, which would double the time with each case inside it.
        boolean learns = clause.size() == 2
                && !(clause.last() instanceof Literal)
                && !Expressions.contains(clause.head(), part -> Expressions.isCall(part, Scalar.CASE));
        TracedCells passing = learns ? cells.where(clause.head()) : cells;
        return new Branch(passing, passing.of(clause.last()));
    }

    /** Of a sum or a choice of values. It does not add up only if none of them does: a residual {@code x - mean} does. */
    static ColumnLineage combined(List<ColumnLineage> all) {
        List<ColumnLineage> parts = varying(all);
        if (parts.size() <= 1) {
            // A member that holds a literal is still copied like any other.
            return parts.orElse(all.filter(each -> each.grain().kind() != Grain.Kind.COORDINATES))
                    .getOrElse(ColumnLineage.LITERAL);
        }
        return new ColumnLineage(
                Term.of(parts.map(ColumnLineage::term)),
                parts.map(ColumnLineage::grain).reduce(Grain::and),
                parts.forAll(each -> each.nature().isAggregate()) ? Nature.AGGREGATE : Nature.PLAIN,
                parts.forAll(each -> each.nonAdditive().isDefined())
                        ? parts.head().nonAdditive()
                        : Option.none(),
                parts.flatMap(ColumnLineage::text).headOption());
    }

    private static List<ColumnLineage> varying(List<ColumnLineage> all) {
        return all.reject(each -> each.term().isLiteral());
    }

    ColumnLineage result() {
        ColumnLineage all = combined(operands);
        List<Term> terms = varying(operands).map(ColumnLineage::term);
        if (terms.isEmpty()) {
            return all;
        }
        if (!(expression instanceof Call call)) {
            String name = ((TypedExpression.JavaCall) expression).function().name();
            return new ColumnLineage(
                    Term.call(name.hashCode() + constants(), terms), all.grain().asWhole());
        }
        ColumnLineage plain = new ColumnLineage(term(call, terms), grain(call, all.grain()));
        Scalar function = call.function();
        ColumnLineage value = function == Scalar.CASE ? combined(results.map(Branch::value)) : all;
        if (isCondition(call)) {
            return plain.withMeaning(Nature.CONDITION, Option.none());
        } else if (call.type().equals(Type.TEXT)) {
            boolean sameValues = CHOICES.contains(function) || function == Scalar.TRIM || function == Scalar.REPLACE;
            return sameValues ? plain.withText(value.text()) : plain;
        } else if (function == Scalar.CAST && call.arguments().head().type().equals(Type.DATE)) {
            return plain.withMeaning(Nature.MIDNIGHT, Option.none());
        } else if (function == Scalar.DIVIDE && !operands.last().term().isLiteral()) {
            return quotient(plain, operands.head(), operands.last());
        } else if (function == Scalar.MULTIPLY && terms.size() > 1) {
            // A mean times its count is a sum again.
            return plain;
        } else if (function == Scalar.SUBTRACT && isChange()) {
            return plain.withMeaning(value.nature(), Option.none());
        }
        boolean keepsNature = value.nature().isAggregate()
                ? call.type().isNumber()
                : function == Scalar.CAST || function == Scalar.COALESCE;
        return plain.withMeaning(
                keepsNature ? value.nature() : Nature.PLAIN,
                call.type().isNumber() ? value.nonAdditive() : Option.none());
    }

    private Grain grain(Call call, Grain all) {
        if (call.function() != Scalar.CASE) {
            return CallGrain.of(cells, call, varying(operands), all);
        }
        int values = branches(call.arguments())
                .count(value -> !(value instanceof Literal literal && literal.value() == null));
        return CallGrain.ofCase(cells, results, all, values == 1);
    }

    private static List<TypedExpression> branches(List<TypedExpression> ofCase) {
        return ofCase.grouped(2).map(List::last).toList();
    }

    /** Whether it is a test, or a {@code case} that gives 1 or 0. {@code x > 0 or null} is meant to be counted. */
    private static boolean isCondition(Call call) {
        List<TypedExpression> arguments = call.arguments();
        if (call.function() == Scalar.CASE) {
            List<TypedExpression> values = branches(arguments);
            return arguments.size() == 3
                    && (values.containsAll(List.of(Expressions.literal(1L), Expressions.literal(0L)))
                            || values.containsAll(List.of(Expressions.TRUE, Expressions.FALSE)));
        }
        return call.type().equals(Type.BOOLEAN)
                && !CHOICES.contains(call.function())
                && call.function() != Scalar.CAST
                && !arguments.exists(argument -> argument instanceof Literal literal && literal.value() == null);
    }

    /** Whether it takes a value from the same one in another cell, which turns a running total back into its parts. */
    private boolean isChange() {
        List<Term> origins = operands.flatMap(ColumnLineage::nonAdditive).map(NonAdditive::origin);
        return origins.size() == 2 && origins.head().equals(origins.last());
    }

    private ColumnLineage quotient(ColumnLineage plain, ColumnLineage numerator, ColumnLineage denominator) {
        if (sharesOut(numerator, denominator)) {
            return plain.with(plain.term(), cells.own);
        }
        if (!numerator.nature().isAggregate() || !denominator.nature().isAggregate()) {
            return plain;
        }
        if (denominator.nonAdditive().exists(values -> values.kind().isRate())) {
            return plain.withMeaning(Nature.AGGREGATE, numerator.nonAdditive());
        }
        NonAdditive ratio = new NonAdditive(NonAdditive.Kind.RATIO, List.of(denominator.term()));
        return plain.withMeaning(Nature.AGGREGATE, numerator.nonAdditive().orElse(Option.of(ratio)));
    }

    /** Whether it divides a value by the number of its copies, as {@code freight / count() per (id)} does. */
    private boolean sharesOut(ColumnLineage value, ColumnLineage count) {
        if (count.nature() != Nature.COUNT || !cells.hasCopies(count.grain())) {
            return false;
        }
        List<Term> copied = value.grain().terms();
        List<Term> counted = count.grain().terms();
        // A count that was copied together with the value has counted something else.
        return value.term().isLiteral()
                || (value.grain().kind() == Grain.Kind.VALUE
                        && !Identity.same(value.grain(), count.grain())
                        && cells.determine(copied, counted)
                        && cells.determine(counted, copied));
    }

    private Term term(Call call, List<Term> terms) {
        Scalar function = call.function();
        Type from = call.arguments().head().type();
        if (function == Scalar.CAST) {
            boolean keepsApart = Types.widens(from.kind(), call.type().kind())
                    || from.equals(Type.TEXT)
                    || call.type().equals(Type.TEXT);
            return keepsApart ? terms.head() : Term.call(function.name() + call.type(), terms);
        } else if (terms.size() == 1 && ONE_TO_ONE.contains(function)) {
            return terms.head();
        } else if (operands.size() == 1) {
            return period(function, terms.head(), from);
        }
        return Term.call(function.name() + constants(), terms);
    }

    /** A part of a date is a function of the next finer period, so that a month is known to determine its year. */
    private static Term period(Scalar function, Term time, Type type) {
        Term finer = function.definition()
                .determinedBy()
                .map(all -> all.find(each -> each != function)
                        .map(each -> period(each, time, type))
                        .getOrElse(() -> type.equals(Type.TIMESTAMP) ? Term.call(TO_DATE, List.of(time)) : time))
                .orElse(time);
        return Term.call(function.name(), List.of(finer));
    }

    /** Tells calls with other literals apart, without keeping the literals. */
    private String constants() {
        return ":"
                + expression
                        .children()
                        .foldLeft(
                                0,
                                (hash, each) -> 31 * hash
                                        + (each instanceof Literal literal
                                                ? String.valueOf(literal.value())
                                                        .hashCode()
                                                : 1));
    }
}
