package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import java.util.regex.Pattern;

/** The functions on text. */
final class TextSql {
    /** Longer than any text, and safe to add to itself in 32 bits. */
    private static final TypedExpression FAR = Expressions.literal(1_000_000_000L);

    private static final TypedExpression ZERO = Expressions.literal(0L);
    private static final TypedExpression ONE = Expressions.literal(1L);
    private static final Pattern PLAIN_PATTERN = Pattern.compile("[^_\\\\*?\\[]*");

    private final ScalarSql scalars;
    private final StatementContext context;

    TextSql(ScalarSql scalars) {
        this.scalars = scalars;
        this.context = scalars.context;
    }

    TypedSql call(TypedExpression.Call call) {
        List<TypedSql> terms = scalars.operands(call);
        TypedSql first = terms.head();
        TypedSql result = TypedSql.of(first.expr(), call.type(), terms.exists(TypedSql::nullable));
        Expr[] exprs = terms.map(TypedSql::expr).toJavaArray(Expr[]::new);
        return switch (call.function()) {
            case CONCAT -> result.with(concat(context, List.of(exprs)));
            case LIKE -> {
                boolean plain = terms.last()
                        .known()
                        .exists(known -> PLAIN_PATTERN.matcher((String) known).matches());
                yield result.with(context.spell(plain ? Construct.PLAIN_LIKE : Construct.LIKE, exprs));
            }
            case LENGTH ->
                result.with(context.spell(Construct.LENGTH, exprs))
                        .withBound(TypedSql.INT_BOUND)
                        .withWide(false);
            case SUBSTRING -> result.with(substring(first, call.arguments().tail()));
            case UPPER -> upper(first);
            case REPLACE -> {
                // Some databases do not look at a replacement that they have no use for.
                TypedSql replaced = result.with(context.spell(Construct.REPLACE, exprs));
                yield terms.last().nullable()
                        ? replaced.onlyIf(Exprs.isNotNull(terms.last().expr()))
                        : replaced;
            }
            default ->
                result.with(context.spell(Construct.valueOf(call.function().name()), exprs));
        };
    }

    static Expr concat(StatementContext context, List<Expr> texts) {
        if (texts.size() == 1) {
            return texts.head();
        }
        return context.has(Feature.CONCAT_OPERATOR) ? Exprs.chain(Operator.CONCAT, texts) : Exprs.call("CONCAT", texts);
    }

    /** Databases turn a few letters, such as the ligature of f and i, into two. The model keeps one for one. */
    private TypedSql upper(TypedSql text) {
        Expr upper = context.spell(Construct.UPPER, text.expr());
        return context.guard(
                text.with(upper),
                () -> Exprs.or(List.of(
                        Exprs.apply(
                                Operator.NOT_EQUAL,
                                context.spell(Construct.LENGTH, upper),
                                context.spell(Construct.LENGTH, text.expr())),
                        context.spell(Construct.PLAIN_LIKE, text.expr(), context.text("%ẞ%")))),
                "`upper` meets no ligature and no capital ẞ");
    }

    /** Databases disagree on a start before the text and on a negative count, so neither reaches them. */
    private Expr substring(TypedSql text, List<TypedExpression> range) {
        TypedExpression from = range.head();
        TypedExpression start = Expressions.call(Scalar.LEAST, Expressions.call(Scalar.GREATEST, from, ONE), FAR);
        TypedExpression length = FAR;
        if (range.size() > 1) {
            TypedExpression beyondFirst =
                    Expressions.call(Scalar.SUBTRACT, Expressions.call(Scalar.GREATEST, range.last(), ZERO), ONE);
            TypedExpression before = Expressions.call(
                    Scalar.GREATEST, Expressions.call(Scalar.LEAST, from, ONE), Expressions.literal(-Long.MAX_VALUE));
            TypedExpression within = Expressions.call(Scalar.ADD, beyondFirst, before);
            length = Expressions.call(Scalar.LEAST, Expressions.call(Scalar.GREATEST, within, ZERO), FAR);
        }
        return context.spell(
                Construct.SUBSTRING,
                text.expr(),
                context.small(scalars.term(start)),
                context.small(scalars.term(length)));
    }
}
