package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.value.Texts;
import io.vavr.collection.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The definitions of the functions on text. */
final class TextFunctions {
    private TextFunctions() {}

    static ScalarDefinition define(Scalar name) {
        return switch (name) {
            case LIKE ->
                of("t, pattern", "", Type.BOOLEAN, texts -> Texts.like((String) texts[0], (String) texts[1]))
                        .withSql("{0} LIKE {1}");
            case CONCAT ->
                of(
                        "t [, ...]",
                        "The texts, joined",
                        Type.TEXT,
                        texts -> List.of(texts).mkString());
            case LOWER -> mapping("In lower case", Texts::lower).withSql("LOWER({0})");
            case UPPER -> mapping("In upper case", Texts::upper).withSql("UPPER({0})");
            case TRIM ->
                mapping("Without the spaces at either end", Texts::trim).withSql("TRIM({0})");
            case LENGTH ->
                of("t", "The number of characters", Type.INTEGER, texts -> Texts.length((String) texts[0]))
                        .withMagnitude(bounds -> 0x1p31)
                        .withSql("CHAR_LENGTH({0})");
            case REPLACE ->
                of("t, old, new", "With each `old` replaced by `new`", Type.TEXT, TextFunctions::replace)
                        .withSql("REPLACE({0}, {1}, {2})");
            case SUBSTRING ->
                of(
                                "t, from [, count]",
                                "A part of the text. The first character is at 1.",
                                Type.TEXT,
                                TextFunctions::substring)
                        .withTyping(Signatures.fixed(Type.TEXT, Type.TEXT, Type.INTEGER, Type.INTEGER))
                        .withSql("SUBSTR({0}, {1}, {2})");
            default -> throw new IllegalStateException(name + " has no definition");
        };
    }

    /** A function of texts that always has a value. */
    private static ImmutableScalarDefinition of(
            String parameters, String help, Type result, Function<Object[], Object> body) {
        return ImmutableScalarDefinition.of(
                        parameters, help, Signatures.fixed(result, Type.TEXT), (texts, type) -> body.apply(texts))
                .withFailure(FailureMode.NEVER)
                .withMayGiveNull(false);
    }

    private static ImmutableScalarDefinition mapping(String help, UnaryOperator<String> body) {
        return of("t", help, Type.TEXT, texts -> body.apply((String) texts[0]));
    }

    private static String replace(Object[] texts) {
        return Texts.replace((String) texts[0], (String) texts[1], (String) texts[2]);
    }

    private static String substring(Object[] values) {
        return values.length > 2
                ? Texts.substring((String) values[0], (Long) values[1], (Long) values[2])
                : Texts.substring((String) values[0], Math.max(1, (Long) values[1]), Long.MAX_VALUE);
    }
}
