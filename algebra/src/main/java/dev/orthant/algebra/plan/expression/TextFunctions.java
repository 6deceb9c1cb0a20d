package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.value.Texts;
import java.util.function.BiPredicate;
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

    static ImmutableScalarDefinition search(String help, BiPredicate<String, String> body) {
        return text("t, part", help, Type.BOOLEAN, texts -> body.test((String) texts[0], (String) texts[1]));
    }

    static ScalarDefinition splitPart() {
        return ImmutableScalarDefinition.of(
                        "t, separator, n",
                        "The `n`th part between the separators, from 1, or null if there is none",
                        Signatures.fixed(Type.TEXT, Type.TEXT, Type.TEXT, Type.INTEGER),
                        (values, type) -> Texts.part((String) values[0], (String) values[1], (Long) values[2]))
                .withFailure(FailureMode.NEVER);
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
