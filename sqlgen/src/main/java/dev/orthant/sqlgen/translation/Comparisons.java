package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;

/** The functions that compare their operands. */
final class Comparisons {
    private static final int LAST_WHOLE_YEAR = 9998;

    private final Scalars scalars;
    private final Context context;

    Comparisons(Scalars scalars) {
        this.scalars = scalars;
        this.context = scalars.context;
    }

    Term call(Formula.Call call) {
        Option<Formula> range = yearAsRange(call);
        if (range.isDefined()) {
            return scalars.operand(range.get());
        }
        List<Term> terms = comparable(context, scalars.operands(call));
        boolean nullable = terms.exists(Term::nullable);
        List<Expr> exprs = terms.map(Term::expr);
        Scalar function = call.function();
        if (function == Scalar.LEAST || function == Scalar.GREATEST) {
            return extreme(Construct.valueOf(function.name()), terms);
        } else if (function == Scalar.IN) {
            return Term.condition(Exprs.in(exprs.head(), exprs.tail()), nullable);
        }
        boolean orders = function != Scalar.EQUAL && function != Scalar.NOT_EQUAL;
        return Term.condition(
                Exprs.apply(Operator.valueOf(function.name()), orders ? terms.map(context::ordered) : exprs), nullable);
    }

    /** Decimals of one scale, where the database would cut the longer fraction to compare them. */
    static List<Term> comparable(Context context, List<Term> terms) {
        if (context.has(Feature.DECIMALS_KEEP_SCALE) || !terms.exists(term -> term.is(Type.Kind.DECIMAL))) {
            return terms;
        }
        Type common = terms.map(Term::type)
                .reduce((first, second) -> Types.common(first, second).orElseThrow());
        return terms.map(term -> term.type().scale() == common.scale() || common.precision() < Type.MAX_PRECISION
                ? term
                : term.with(context.cast(term.expr(), common)));
    }

    private Term extreme(Construct function, List<Term> terms) {
        Expr best = Exprs.folded(context.spelling(function), terms.map(context::ordered));
        List<Term> nullable = terms.filter(Term::nullable);
        Term result = Term.anyOf(context.unordered(best, terms.head().type()), terms, !nullable.isEmpty());
        return nullable.isEmpty() || context.has(Feature.STRICT_LEAST)
                ? result
                : result.onlyIf(Exprs.and(nullable.map(term -> Exprs.isNotNull(term.expr()))));
    }

    /** {@code year(d) == 1995} as a range of dates, which an index or a block's bounds can answer. */
    private static Option<Formula> yearAsRange(Formula.Call call) {
        if (!call.function().isComparison()
                || !Formulas.isCall(call.arguments().head(), Scalar.YEAR)
                || !(call.arguments().last() instanceof Formula.Literal literal)
                || !(literal.value() instanceof Long year)
                || year < 1
                || year > LAST_WHOLE_YEAR) {
            return Option.none();
        }
        Formula day = call.arguments().head().children().head();
        boolean ofTimestamp = Formulas.isCall(day, Scalar.CAST)
                && day.children().head().type().equals(Type.TIMESTAMP);
        Formula time = ofTimestamp ? day.children().head() : day;
        if (Formulas.column(time).isEmpty()) {
            return Option.none();
        }
        Formula first = Formulas.literal(LocalDate.of(year.intValue(), 1, 1));
        Formula next = Formulas.literal(LocalDate.of(year.intValue() + 1, 1, 1));
        return Option.of(
                switch (call.function()) {
                    case EQUAL ->
                        Formulas.and(List.of(
                                Formulas.call(Scalar.GREATER_OR_EQUAL, time, first),
                                Formulas.call(Scalar.LESS, time, next)));
                    case LESS -> Formulas.call(Scalar.LESS, time, first);
                    case LESS_OR_EQUAL -> Formulas.call(Scalar.LESS, time, next);
                    case GREATER -> Formulas.call(Scalar.GREATER_OR_EQUAL, time, next);
                    case GREATER_OR_EQUAL -> Formulas.call(Scalar.GREATER_OR_EQUAL, time, first);
                    default -> null;
                });
    }
}
