package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import java.math.BigDecimal;

/** {@code cast}, as {@link Casts} defines it. A database reads more forms of text than that does, so those are guarded. */
record CastSql(StatementContext context) {
    private static final String NUMBER = "^ *[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]{1,2})? *$";
    private static final String TIME = "^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"
            + "([T ]([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]{1,6})?)?)?$";
    /** A longer number might be cut, or overflow a double. */
    private static final int LONGEST_NUMBER = 60;

    private static final Type WHOLE = Type.decimal(Type.MAX_PRECISION, 0);
    private static final Type WIDENED_INTEGER = Types.ofKind(Type.Kind.DECIMAL);

    TypedSql cast(TypedSql value, Type type) {
        if (value.type().equals(type)) {
            return value;
        } else if (value.isNull() || value.is(Type.Kind.NULL)) {
            return TypedSql.constant(null, type);
        } else if (value.is(Type.Kind.TEXT)) {
            TypedSql parsed = parse(value, type);
            context.parses.add(parsed.expr());
            return parsed;
        }
        Expr expr = value.expr();
        return switch (type.kind()) {
            case TEXT -> text(value);
            case BOOLEAN -> value.as(Exprs.apply(Operator.NOT_EQUAL, expr, Exprs.ZERO), type);
            case DOUBLE -> value.as(context.cast(expr, type), type).withBound(value.bound());
            case DATE -> value.as(context.spell(Construct.TO_DATE, expr), type);
            case TIMESTAMP -> value.as(context.spell(Construct.TO_TIMESTAMP, expr), type);
            case INTEGER -> integer(value);
            case DECIMAL, NULL -> decimal(value, type);
        };
    }

    private TypedSql integer(TypedSql value) {
        Expr expr = value.expr();
        if (value.is(Type.Kind.BOOLEAN)) {
            Expr bit = Exprs.choice(expr, Exprs.ONE, Exprs.not(expr), Exprs.ZERO);
            return new TypedSql(bit, Type.INTEGER, value.nullable(), 1, false);
        }
        if (value.is(Type.Kind.DOUBLE) && context.says(Construct.DOUBLE_DIGITS)) {
            expr = digits(value, WHOLE);
        } else if (value.is(Type.Kind.DOUBLE) || value.type().scale() > 0) {
            expr = Exprs.call("ROUND", expr);
        }
        TypedSql whole = new TypedSql(expr, Type.INTEGER, value.nullable(), Math.nextUp(value.bound() + 1), true);
        if (value.is(Type.Kind.DOUBLE) && !context.says(Construct.DOUBLE_DIGITS) && value.bound() > 0x1p53) {
            // Past 2^53, a double's exact value differs from the digits that it prints with.
            Expr tooLarge = Exprs.apply(Operator.GREATER, value.abs(), context.real(0x1p53));
            String promise = "doubles that are cast to integer are below 2^53";
            whole = context.guard(whole.withBound(0x1p53), () -> tooLarge, promise);
        }
        return narrowed(whole);
    }

    /** A whole number of some wider SQL type, as an integer. */
    TypedSql narrowed(TypedSql whole) {
        TypedSql fitting = context.has(Feature.STRICT_CASTS) ? whole : context.fitting(whole);
        return whole.as(context.cast(fitting.expr(), Type.INTEGER), Type.INTEGER)
                .withBound(Math.min(whole.bound(), TypedSql.bound(Type.INTEGER)));
    }

    private Expr digits(TypedSql real, Type type) {
        return context.spell(Construct.DOUBLE_DIGITS, real.expr(), new Expr.RawSql(context.dialect.typeName(type)));
    }

    private TypedSql decimal(TypedSql value, Type type) {
        boolean rounds = value.is(Type.Kind.DOUBLE) || value.type().scale() > type.scale();
        double bound = rounds ? Math.nextUp(value.bound() + 1) : value.bound();
        if (!rounds
                && bound <= TypedSql.bound(type)
                && (type.equals(WIDENED_INTEGER) || !context.has(Feature.DECIMALS))) {
            // SQL widens an integer by itself where it meets a decimal.
            return new TypedSql(value.expr(), type, value.nullable(), bound, false);
        }
        context.requireDecimals();
        Expr expr = value.is(Type.Kind.DOUBLE) ? digits(value, type) : context.cast(value.expr(), type);
        return unclamped(value.as(expr, type).withBound(bound).withinType(), bound);
    }

    /** Guards against a database whose cast clamps a number to the greatest value of the type. */
    private TypedSql unclamped(TypedSql decimal, double bound) {
        Type type = decimal.type();
        if (context.has(Feature.STRICT_CASTS) || bound <= TypedSql.bound(type)) {
            return decimal;
        }
        BigDecimal greatest = new BigDecimal("9".repeat(type.precision())).movePointLeft(type.scale());
        Expr clamped = Exprs.equal(decimal.abs(), new Expr.RawSql(greatest.toPlainString()));
        return context.guard(decimal, () -> clamped, "no decimal overflows");
    }

    private TypedSql text(TypedSql value) {
        Expr expr = value.expr();
        if (value.is(Type.Kind.DOUBLE)) {
            return doubleText(value);
        }
        Expr text = switch (value.type().kind()) {
            case BOOLEAN -> Exprs.choice(expr, context.literal("true"), Exprs.not(expr), context.literal("false"));
            case TIMESTAMP -> context.spell(Construct.TIMESTAMP_TEXT, expr);
            case DECIMAL -> {
                context.requireDecimals();
                yield context.cast(context.cast(expr, Types.roomy(value.type())), Type.TEXT);
            }
            default -> context.cast(expr, Type.TEXT);
        };
        return value.as(text, Type.TEXT);
    }

    private TypedSql doubleText(TypedSql value) {
        // Adding zero turns -0.0 into 0.0.
        Expr digits = context.spell(Construct.DOUBLE_TEXT, Exprs.apply(Operator.ADD, value.expr(), context.real(0)));
        Expr pointed = Exprs.choice(
                like(digits, "%.%"), digits, TextSql.concat(context, List.of(digits, context.literal(".0"))));
        Expr tiny = Exprs.form("{0} <> 0 AND ABS({0}) < 0.0000001", value.expr());
        Expr exponent = Exprs.or(like(Exprs.call("LOWER", digits), "%e%"), tiny);
        String promise = "doubles that are cast to text print without an exponent";
        return context.guard(value.as(pointed, Type.TEXT), () -> exponent, promise);
    }

    private Expr like(Expr text, String pattern) {
        return context.spell(Construct.PLAIN_LIKE, text, context.literal(pattern));
    }

    private TypedSql parse(TypedSql text, Type type) {
        String promise = "texts that are cast to " + type.kind() + " are written in the usual way";
        Expr trimmed = context.spell(Construct.TRIM, text.expr());
        if (type.equals(Type.BOOLEAN)) {
            Expr word = Exprs.call("LOWER", trimmed);
            List<Expr> words = List.of(context.literal("true"), context.literal("false"));
            return context.guard(
                    text.as(Exprs.equal(word, words.head()), type), () -> Exprs.not(Exprs.in(word, words)), promise);
        }
        TypedSql value = Types.isTemporal(type) ? text.as(time(trimmed, type), type) : number(text, type);
        return context.guard(value, () -> misread(text, trimmed, value), promise);
    }

    private Expr time(Expr trimmed, Type type) {
        Expr spaced = spaced(trimmed);
        return type.equals(Type.DATE)
                ? context.spell(Construct.TO_DATE, Exprs.form("SUBSTR({0}, 1, 10)", trimmed))
                : context.spell(Construct.TO_TIMESTAMP, spaced);
    }

    private Expr spaced(Expr timestamp) {
        return context.spell(Construct.REPLACE, timestamp, context.literal("T"), context.literal(" "));
    }

    private TypedSql number(TypedSql text, Type type) {
        if (type.kind() == Type.Kind.DECIMAL) {
            context.requireDecimals();
            return unclamped(text.as(context.cast(text.expr(), type), type), Double.MAX_VALUE);
        }
        if (type.equals(Type.INTEGER) && context.has(Feature.DECIMALS)) {
            return narrowed(text.as(context.cast(text.expr(), WHOLE), type).withBound(TypedSql.bound(WHOLE)));
        }
        return text.as(context.cast(text.expr(), type), type);
    }

    /** Whether the database would read the text differently from {@link Casts}. */
    private Expr misread(TypedSql text, Expr trimmed, TypedSql value) {
        if (!context.says(Construct.MATCHES)) {
            return Exprs.and(List.of(Exprs.isNotNull(trimmed), Exprs.not(readsBack(trimmed, value))));
        }
        if (value.type().isNumber()) {
            Expr matches = context.spell(Construct.MATCHES, text.expr(), context.literal(NUMBER));
            Expr length = context.spell(Construct.LENGTH, trimmed);
            return Exprs.or(Exprs.not(matches), Exprs.apply(Operator.GREATER, length, Exprs.number(LONGEST_NUMBER)));
        }
        Expr matches = context.spell(Construct.MATCHES, trimmed, context.literal(TIME));
        Expr unread = Exprs.and(List.of(Exprs.isNotNull(trimmed), Exprs.isNull(value.expr())));
        return Exprs.or(Exprs.not(matches), like(trimmed, "0000%"), unread);
    }

    /** Without regular expressions: whether the value, written out, is the text again. */
    private Expr readsBack(Expr trimmed, TypedSql value) {
        if (value.is(Type.Kind.DOUBLE)) {
            // The comparison reads the text as a number only if all of it is one.
            return Exprs.form("{0} = {1} AND ABS({0}) < 1e308", value.expr(), trimmed);
        } else if (value.is(Type.Kind.INTEGER)) {
            return Exprs.equal(context.cast(value.expr(), Type.TEXT), trimmed);
        }
        Expr date = context.spell(Construct.TO_DATE, trimmed);
        Expr day = context.spell(Construct.ADD_DAYS, date, Exprs.ZERO);
        Expr spaced = spaced(trimmed);
        return Exprs.form(
                "COALESCE({0} = {1} AND {0} >= '0001' AND {2} IN ({0}, {3}) AND {4} < 24, FALSE)",
                day, date, spaced, time(trimmed, Type.TIMESTAMP), context.spell(Construct.HOUR, spaced));
    }
}
