package dev.orthant.algebra;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.FunctionNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The built-in functions, by the names that scripts call them by. */
final class FunctionRegistry {
    private static final Map<String, Object> FUNCTIONS = new LinkedHashMap<>();

    static {
        Stream.of(Scalar.values())
                .filter(function -> !function.isOperator())
                .forEach(function -> FUNCTIONS.put(function.spelling(), function));
        Stream.of(BuiltInAggregate.values()).forEach(function -> FUNCTIONS.putIfAbsent(function.spelling(), function));
        Stream.of(WindowFunction.values()).forEach(function -> FUNCTIONS.put(function.spelling(), function));
    }

    private FunctionRegistry() {}

    static List<String> names() {
        return List.copyOf(FUNCTIONS.keySet());
    }

    static <T> Call<T> call(String name, List<? extends Expression<?>> arguments) {
        Object function = FUNCTIONS.get(FunctionNames.require(name, FUNCTIONS.keySet()));
        if (function instanceof Scalar scalar) {
            return new Call<>(new UnresolvedExpression.Apply(scalar, Arguments.unresolved(arguments)), arguments);
        }
        return function instanceof Aggregator aggregator
                ? Call.of(aggregator, arguments)
                : Call.of((WindowFunction) requireNonNull(function), false, arguments);
    }
}
