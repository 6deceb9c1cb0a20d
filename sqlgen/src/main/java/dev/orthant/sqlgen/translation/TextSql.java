package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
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

/** The functions on text that need more than a template. */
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

    TypedSql like(TypedExpression.Call call) {
        List<TypedSql> texts = scalars.operands(call);
        boolean plain = texts.last()
                .known()
                .exists(known -> PLAIN_PATTERN.matcher((String) known).matches());
        Expr like = context.spell(
                plain ? Construct.PLAIN_LIKE : Construct.LIKE,
                texts.head().expr(),
                texts.last().expr());
        return TypedSql.condition(like, texts.exists(TypedSql::nullable));
    }

    /** Some databases do not look at a replacement that they have no use for, and so miss that it is null. */
    TypedSql replace(TypedExpression.Call call) {
        List<TypedSql> texts = scalars.operands(call);
        TypedSql replaced = scalars.fromDefinition(call, texts);
        return texts.last().nullable()
                ? replaced.onlyIf(Exprs.isNotNull(texts.last().expr()))
                : replaced;
    }

    TypedSql concat(List<TypedSql> texts) {
        return TypedSql.of(concat(context, texts.map(TypedSql::expr)), Type.TEXT, texts.exists(TypedSql::nullable));
    }

    static Expr concat(StatementContext context, List<Expr> texts) {
        if (texts.size() == 1) {
            return texts.head();
        }
        return context.has(Feature.CONCAT_OPERATOR) ? Exprs.chain(Operator.CONCAT, texts) : Exprs.call("CONCAT", texts);
    }

    /** Databases turn a few letters, such as the ligature of f and i, into two. The model keeps one for one. */
    TypedSql upper(TypedSql text) {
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
    TypedSql substring(TypedExpression.Call call) {
        List<TypedSql> operands = scalars.operands(call);
        List<TypedExpression> range = call.arguments().tail();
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
        Expr part = context.spell(
                Construct.SUBSTRING,
                operands.head().expr(),
                context.small(scalars.term(start)),
                context.small(scalars.term(length)));
        return TypedSql.of(part, Type.TEXT, operands.exists(TypedSql::nullable));
    }
}
