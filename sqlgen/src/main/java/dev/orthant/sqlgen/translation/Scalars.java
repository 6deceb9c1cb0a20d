package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.FormulaText;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import java.math.BigDecimal;

/** Formulas over the fields of one block, as SQL. {@link Evaluation} defines what each must mean. */
final class Scalars {
    /** Some functions repeat their arguments, so nesting them multiplies the text. */
    private static final int LARGEST = 200_000;
    /** A double tells all decimals of so many digits apart. */
    static final int DOUBLE_DIGITS = 15;

    final Context context;
    private final Block block;

    Scalars(Context context, Block block) {
        this.context = context;
        this.block = block;
    }

    Term term(Formula formula) {
        Formula folded = Folding.fold(formula, block);
        Term term = operand(folded);
        boolean mayBeNegativeZero = term.is(Type.Kind.DOUBLE) && folded instanceof Formula.Call;
        return mayBeNegativeZero && !context.has(Feature.ONE_ZERO)
                ? term.with(Exprs.apply(Operator.ADD, term.expr(), context.real(0)))
                : term;
    }

    /** As a dimension: a coordinate keeps its ALL. */
    Field field(Formula formula) {
        if (formula instanceof Formula.Coordinate coordinate) {
            return block.field(coordinate.name());
        }
        return formula instanceof Formula.Literal literal && literal.value() == All.ALL
                ? Field.all(formula.type())
                : Field.of(term(formula));
    }

    /** What to partition by, so that the cells of a partition agree on these formulas. */
    List<Expr> partition(List<Formula> formulas) {
        return formulas.flatMap(formula -> Formulas.isCall(formula, Scalar.IS_ALL)
                        ? List.of(field(formula.children().head()).flag())
                        : field(formula).keys())
                .filter(expr -> !Exprs.isConstant(expr))
                .distinct();
    }

    /** A formula that is folded already. */
    Term operand(Formula formula) {
        if (formula instanceof Formula.Literal literal) {
            return literal(literal);
        } else if (formula instanceof Formula.JavaCall call) {
            throw new Gap("SQL cannot call the Java function "
                    + Spelling.quoted(call.function().name()));
        } else if (formula instanceof Formula.Aggregate aggregate) {
            return Aggregates.ofGroup(
                    this, aggregate, !block.select().groupBy().isEmpty() && block.last() != Block.Clause.GROUPING_SETS);
        } else if (formula instanceof Formula.Call call) {
            return limited(call(call));
        }
        return block.field(Formulas.column(formula).get()).value();
    }

    static Term limited(Term term) {
        if (term.expr().size() > LARGEST) {
            throw new Gap("this expression would take more than " + Spelling.count(LARGEST) + " words of SQL");
        }
        return term;
    }

    private Term literal(Formula.Literal literal) {
        if (literal.value() instanceof String text && !context.dialect.holds(text)) {
            throw new Gap(context.dialect.name() + " cannot hold the text " + FormulaText.brief(literal));
        }
        if (literal.value() instanceof BigDecimal number
                && number.stripTrailingZeros().precision() > DOUBLE_DIGITS) {
            context.requireDecimals();
        }
        return Term.constant(literal.value(), literal.type());
    }

    private Term call(Formula.Call call) {
        return switch (call.function()) {
            case AND, OR, NOT, IS_NULL, IS_ALL, CASE, COALESCE -> logic(call);
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, IN, LEAST, GREATEST ->
                new Comparisons(this).call(call);
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NEGATE, ABS, SQRT, LN, EXP, POWER ->
                new Arithmetic(this).call(call);
            case FLOOR, CEIL, ROUND, BUCKET -> new Rounding(this).call(call);
            case CAST -> new Conversions(context).cast(operand(call.arguments().head()), call.type());
            case LIKE, CONCAT, LOWER, UPPER, TRIM, LENGTH, REPLACE, SUBSTRING -> new TextFunctions(this).call(call);
            default -> new CalendarFunctions(context).call(call, operands(call));
        };
    }

    List<Term> operands(Formula.Call call) {
        return call.arguments().map(this::operand);
    }

    private Term logic(Formula.Call call) {
        if (call.function() == Scalar.IS_ALL) {
            return Term.condition(Exprs.equal(field(call.arguments().head()).flag(), Exprs.ONE), false);
        }
        if (isNullIf(call)) {
            List<Term> pair = call.arguments().head().children().map(this::operand);
            return pair.head().with(Exprs.call("NULLIF", pair.map(Term::expr))).withNullable(true);
        }
        List<Term> terms = operands(call);
        List<Expr> exprs = terms.map(Term::expr);
        boolean nullable = terms.exists(Term::nullable);
        return switch (call.function()) {
            case AND -> Term.condition(Exprs.and(exprs), nullable);
            case OR -> Term.condition(Exprs.or(exprs), nullable);
            case NOT -> Term.condition(Exprs.not(exprs.head()), nullable);
            case IS_NULL -> Term.condition(Exprs.isNull(exprs.head()), false);
            case COALESCE -> Term.anyOf(Exprs.folded("COALESCE", exprs), terms, terms.forAll(Term::nullable));
            default -> {
                List<Term> results = terms.grouped(2).map(List::last).toList();
                List<Term> written = terms.last().isNull() ? terms.init() : terms;
                yield results.forAll(Term::isNull)
                        ? results.head()
                        : Term.anyOf(Exprs.choice(written.map(Term::untyped)), results, results.exists(Term::nullable));
            }
        };
    }

    /** Whether the call is what {@code nullif} of integers was written out to, which would compute the first twice. */
    private static boolean isNullIf(Formula.Call call) {
        List<Formula> parts = call.arguments();
        return call.function() == Scalar.CASE
                && parts.size() == 3
                && Formulas.isCall(parts.head(), Scalar.EQUAL)
                && parts.head().children().forAll(operand -> operand.type().equals(Type.INTEGER))
                && parts.get(1).equals(new Formula.Literal(null, Type.INTEGER))
                && parts.last() instanceof Formula.Call
                && parts.last().equals(parts.head().children().head());
    }
}
