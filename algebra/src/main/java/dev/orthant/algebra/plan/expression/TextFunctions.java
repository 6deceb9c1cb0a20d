package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.value.Texts;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The builders and bodies with which {@link ScalarDefinitions} defines the functions on text. */
final class TextFunctions {
    private TextFunctions() {}

    /** A function of texts that always has a value. */
    static ImmutableScalarDefinition text(
            String parameters, String help, Type result, Function<Object[], Object> body) {
        return ImmutableScalarDefinition.of(
                        parameters, help, Signatures.fixed(result, Type.TEXT), (texts, type) -> body.apply(texts))
                .withFailure(FailureMode.NEVER)
                .withMayGiveNull(false);
    }

    static ImmutableScalarDefinition mapping(String help, UnaryOperator<String> body) {
        return text("t", help, Type.TEXT, texts -> body.apply((String) texts[0]));
    }

    static String replace(Object[] texts) {
        return Texts.replace((String) texts[0], (String) texts[1], (String) texts[2]);
    }

    static String substring(Object[] values) {
        return values.length > 2
                ? Texts.substring((String) values[0], (Long) values[1], (Long) values[2])
                : Texts.substring((String) values[0], Math.max(1, (Long) values[1]), Long.MAX_VALUE);
    }
}
