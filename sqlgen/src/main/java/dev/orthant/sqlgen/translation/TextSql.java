package dev.orthant.sqlgen.translation;

import static dev.orthant.algebra.plan.expression.Expressions.call;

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
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The functions on text that need more than a template. */
record TextSql(StatementContext context, ScalarSql scalars) {
    /** Longer than any text, and safe to add to itself in 32 bits. */
    private static final TypedExpression FAR = Expressions.literal(1_000_000_000L);

    private static final TypedExpression ZERO = Expressions.literal(0L);
    private static final TypedExpression ONE = Expressions.literal(1L);
    private static final Pattern PLAIN_PATTERN = Pattern.compile("[^_\\\\*?\\[]*");

    TypedSql like(TypedExpression.Call call) {
        List<TypedSql> texts = scalars.operands(call);
        TypedSql pattern = texts.last();
        boolean plain = pattern.known()
                .exists(known -> PLAIN_PATTERN.matcher((String) known).matches());
        Expr like = context.spell(
                plain ? Construct.PLAIN_LIKE : Construct.LIKE, texts.head().expr(), pattern.expr());
        return TypedSql.condition(like, texts.exists(TypedSql::nullable));
    }

    /** Some databases ignore the replacement when nothing matches, and so miss that it is null. */
    TypedSql replace(TypedExpression.Call call) {
        List<TypedSql> texts = scalars.operands(call);
        return scalars.fromDefinition(call, texts).nullWith(texts.takeRight(1));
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

    /** Databases turn a few letters, such as the ligature of f and i, into two. Orthant maps one letter to one. */
    TypedSql upper(TypedSql text) {
        Expr upper = context.spell(Construct.UPPER, text.expr());
        Supplier<Expr> differs = () -> {
            Expr length = context.spell(Construct.LENGTH, text.expr());
            Expr longer = Exprs.apply(Operator.NOT_EQUAL, context.spell(Construct.LENGTH, upper), length);
            return Exprs.or(longer, context.spell(Construct.PLAIN_LIKE, text.expr(), context.literal("%ẞ%")));
        };
        return context.guard(text.with(upper), differs, "`upper` meets no ligature and no capital ẞ");
    }

    /** Databases disagree on a start before the text and on a negative count, so neither reaches them. */
    TypedSql substring(TypedExpression.Call call) {
        List<TypedSql> operands = scalars.operands(call);
        List<TypedExpression> range = call.arguments().tail();
        TypedExpression from = range.head();
        TypedExpression start = call(Scalar.LEAST, call(Scalar.GREATEST, from, ONE), FAR);
        TypedExpression length = FAR;
        if (range.size() > 1) {
            TypedExpression beyondFirst = call(Scalar.SUBTRACT, call(Scalar.GREATEST, range.last(), ZERO), ONE);
            TypedExpression before =
                    call(Scalar.GREATEST, call(Scalar.LEAST, from, ONE), Expressions.literal(-Long.MAX_VALUE));
            TypedExpression within = call(Scalar.ADD, beyondFirst, before);
            length = call(Scalar.LEAST, call(Scalar.GREATEST, within, ZERO), FAR);
        }
        List<Expr> counts = List.of(start, length).map(count -> context.small(scalars.translate(count)));
        Expr part = context.spell(Construct.SUBSTRING, operands.head().expr(), counts.head(), counts.last());
        return TypedSql.of(part, Type.TEXT, operands.exists(TypedSql::nullable));
    }

    /** Databases disagree on an empty separator and on a part that the text lacks, so neither reaches them. */
    TypedSql splitPart(List<TypedSql> operands) {
        Expr text = operands.head().expr();
        TypedSql separator = operands.get(1);
        TypedSql number = operands.last();
        Expr whole = Exprs.choice(Exprs.form("{0} IN (1, -1)", number.expr()), text);
        if (separator.known().contains("")) {
            return TypedSql.of(whole, Type.TEXT, true);
        }
        Expr width = context.spell(Construct.LENGTH, separator.expr());
        Expr others = context.spell(Construct.REPLACE, text, separator.expr(), context.literal(""));
        Expr parts = Exprs.form(
                "({0} - {1}) / NULLIF({2}, 0) + 1",
                context.spell(Construct.LENGTH, text), context.spell(Construct.LENGTH, others), width);
        Expr place = number.known().exists(known -> (Long) known > 0 && (Long) known < TypedSql.INT_BOUND)
                ? context.small(number)
                : Exprs.form("CASE WHEN {0} < 0 THEN {1} + {0} + 1 ELSE {0} END", number.expr(), parts);
        Expr narrow = Exprs.isConstant(place) ? place : Exprs.cast(place, "INTEGER");
        List<Expr> branches = List.of(
                Exprs.form("{0} BETWEEN 1 AND {1}", place, parts),
                context.spell(Construct.TEXT_PART, text, separator.expr(), narrow));
        List<Expr> ifEmpty =
                separator.known().isDefined() ? List.empty() : List.of(Exprs.equal(width, Exprs.ZERO), whole);
        return TypedSql.of(Exprs.choice(ifEmpty.appendAll(branches)), Type.TEXT, true);
    }
}
