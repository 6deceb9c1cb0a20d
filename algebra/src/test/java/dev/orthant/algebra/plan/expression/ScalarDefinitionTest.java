package dev.orthant.algebra.plan.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a definition tells the engines and the optimizer is true of its body. A new function needs no line here. */
class ScalarDefinitionTest {
    /** The values of each type ascend. */
    private static final List<Object> SAMPLES = List.of(
            false,
            true,
            Long.MIN_VALUE,
            -7L,
            0L,
            3L,
            Long.MAX_VALUE,
            new BigDecimal("-9.95"),
            new BigDecimal("0.25"),
            -2.5,
            Double.MIN_VALUE,
            1e300,
            "",
            " aB",
            "2024",
            "UTC",
            "yyyy",
            LocalDate.of(1, 1, 1),
            LocalDate.of(2020, 12, 31),
            LocalDate.of(2021, 1, 3),
            LocalDate.of(2021, 5, 2),
            LocalDate.of(9999, 12, 31),
            LocalDateTime.of(2024, 2, 29, 23, 59));

    /** Typing rewrites or refuses the others. */
    static List<Scalar> callable() {
        return List.of(Scalar.values()).removeAll(List.of(Scalar.BETWEEN, Scalar.NULLIF, Scalar.CAST, Scalar.IS_ALL));
    }

    /** The function on each short list of samples that it takes. */
    private static List<Call> calls(Scalar function) {
        ScalarDefinition definition = function.definition();
        int most = Math.max(definition.fewestArguments(), Math.min(2, definition.mostArguments()));
        return List.rangeClosed(definition.fewestArguments(), most)
                .flatMap(count ->
                        SAMPLES.<TypedExpression>map(Expressions::literal).crossProduct(count))
                .flatMap(arguments -> {
                    try {
                        return Signatures.call(function, arguments) instanceof Call call
                                ? List.of(call)
                                : List.<Call>empty();
                    } catch (QueryException wrongTypes) {
                        return List.empty();
                    }
                })
                .filter(call -> call.arguments().forAll(argument -> !fails(argument)));
    }

    private static boolean fails(TypedExpression expression) {
        try {
            Evaluation.constant(expression);
            return false;
        } catch (DataException error) {
            return true;
        }
    }

    private static double size(@Nullable Object value) {
        return value instanceof Number number ? Math.abs(number.doubleValue()) : 0;
    }

    @ParameterizedTest
    @EnumSource(Scalar.class)
    void eachHasADefinitionAndEachNamedOneHasHelp(Scalar function) {
        assertThat(function.definition().help().isEmpty()).isEqualTo(function.isOperator());
    }

    @ParameterizedTest
    @MethodSource("callable")
    void itsPromisesOfResultsHold(Scalar function) {
        ScalarDefinition definition = function.definition();
        List<Call> calls = calls(function);
        assertThat(calls.filter(call -> !fails(call))).isNotEmpty();
        for (Call call : calls) {
            String text = ExpressionText.of(call);
            if (fails(call)) {
                assertThat(definition.failure(call)).as(text).isNotEqualTo(FailureMode.NEVER);
                continue;
            }
            Object result = Evaluation.constant(call);
            List<@Nullable Object> values = call.arguments().map(Evaluation::constant);
            assertThat(result != null || definition.mayGiveNull()).as(text).isTrue();
            assertThat(definition.listedValues().isEmpty()
                            || definition.listedValues().contains(result))
                    .as(text)
                    .isTrue();
            double bound = definition.magnitude(values.map(ScalarDefinitionTest::size));
            // A bound is a double, so those who use it leave a margin for its rounding.
            assertThat(size(result)).as(text).isLessThanOrEqualTo(bound * (1 + 1e-12));
            definition
                    .requiredSign()
                    .ifPresent(test -> assertThat(result != null)
                            .as(text)
                            .isEqualTo(test.holds(Values.compare(values.head(), 0.0))));
            if (result instanceof Double && values.forAll(Double.class::isInstance)) {
                definition
                        .onDoubles()
                        .ifPresent(body -> assertThat(Values.finite(
                                        body.applyAsDouble((Double) values.head(), (Double) values.last())))
                                .as(text)
                                .isEqualTo(result));
            } else if (result instanceof Long && values.forAll(Long.class::isInstance)) {
                definition
                        .onLongs()
                        .ifPresent(body -> assertThat(body.applyAsLong((Long) values.head(), (Long) values.last()))
                                .as(text)
                                .isEqualTo(result));
            }
        }
    }

    static List<Scalar> monotonic() {
        return callable().filter(function -> function.definition().monotonic());
    }

    @ParameterizedTest
    @MethodSource("monotonic")
    void aMonotonicOneNeverFalls(Scalar function) {
        assertThat(function.definition().mostArguments()).isOne();
        for (List<Call> ofOneKind : calls(function)
                .groupBy(call -> call.arguments().head().type().kind())
                .values()) {
            assertThat(ofOneKind
                            .sortBy(
                                    Values::compare,
                                    call -> Evaluation.constant(call.arguments().head()))
                            .map(Evaluation::constant)
                            .asJava())
                    .isSortedAccordingTo(Values::compare);
        }
    }

    static List<Scalar> determined() {
        return callable()
                .filter(function -> function.definition().determinedBy().isPresent());
    }

    @ParameterizedTest
    @MethodSource("determined")
    void aFinerKeyDeterminesIt(Scalar function) {
        for (Scalar key : function.definition().determinedBy().orElseThrow()) {
            for (Call call : calls(function)) {
                assertThat(Evaluation.constant(Signatures.call(
                                function, call.arguments().update(0, first -> Expressions.call(key, first)))))
                        .as("%s by way of %s", ExpressionText.of(call), key)
                        .isEqualTo(Evaluation.constant(call));
            }
        }
    }
}
