package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * All that the engines and the optimizer know of one scalar function. Its parameters, help, typing and body are required.
 * Any other part may be left out, which costs speed and never changes an answer. Where a part takes two operands, a
 * function of one argument gets that argument twice.
 */
@Value.Immutable(builder = false)
@Value.Style(jdkOnly = true, visibility = Value.Style.ImplementationVisibility.PACKAGE)
public abstract class ScalarDefinition {
    /** The operations that can have a value although an argument is null. Each engine has its own code for them. */
    public enum SpecialForm {
        /** An ordinary function: all arguments are computed, and any null among them makes the result null. */
        NONE,
        AND,
        OR,
        CASE,
        COALESCE,
        IN,
        IS_NULL,
        IS_ALL
    }

    /** When a function raises an error. */
    public enum FailureMode {
        NEVER,
        /** When an integer or decimal result does not fit its type. */
        OVERFLOW,
        /** Likewise, but typing gives a decimal result enough digits unless that takes more than 38. */
        OVERFLOW_OF_WIDEST_TYPE,
        /** When a value has no counterpart in the result's type. */
        CONVERSION,
        UNKNOWN
    }

    /** Checks and converts a function's arguments, and gives the typed call. */
    interface ScalarTyping {
        TypedExpression call(Scalar function, Operands operands);
    }

    /** As the manual shows them, such as {@code x [, digits]} or {@code a [, ...]}. This also gives the arity. */
    @Value.Parameter
    public abstract String parameters();

    /** Its line in the manual's table of functions. An operator has none, as the manual lists those by precedence. */
    @Value.Parameter
    public abstract String help();

    @Value.Parameter
    abstract ScalarTyping typing();

    /** Its meaning: the result for arguments that are not null, given the result's type. */
    @Value.Parameter
    abstract BiFunction<Object[], Type, @Nullable Object> body();

    @Value.Default
    public SpecialForm form() {
        return SpecialForm.NONE;
    }

    /** The body without boxing, for doubles. A result that is not finite stands for null. */
    public abstract Optional<DoubleBinaryOperator> onDoubles();

    /**
     * The body without boxing, for values that columns hold as {@code long}s. Decimals come at one scale. It throws an
     * {@link ArithmeticException} where an integer overflows.
     */
    public abstract Optional<LongBinaryOperator> onLongs();

    /** The range of those {@code long}s, from the operands' ranges. A loop needs no overflow check if it fits. */
    public abstract Optional<BinaryOperator<ResultRange>> range();

    /** How far from zero a number that it gives can be, from the same bounds on its arguments. */
    abstract Optional<ToDoubleFunction<List<Double>>> magnitude();

    /** The optimizer never moves a call that may fail to where it would see more cells. */
    @Value.Default
    public FailureMode failure() {
        return FailureMode.UNKNOWN;
    }

    /** Which arguments rule out that failure, as a constant does that is known to be valid. */
    abstract Optional<Predicate<List<TypedExpression>>> safeArguments();

    /** When this call of it raises an error. */
    public FailureMode failure(TypedExpression.Call call) {
        return safeArguments().filter(safe -> safe.test(call.arguments())).isPresent() ? FailureMode.NEVER : failure();
    }

    /** Whether the result can be null although no argument is. */
    @Value.Default
    public boolean mayGiveNull() {
        return true;
    }

    /** Whether it has one argument and never falls as that rises, so that a range can be judged by its ends. */
    @Value.Default
    public boolean monotonic() {
        return false;
    }

    /** All its results, in the order that it declares for them. Empty if they come in their usual order. */
    @Value.Default
    public List<Object> listedValues() {
        return List.empty();
    }

    /**
     * Each {@code g} for which {@code f(g(x))} is {@code f(x)}, so that a cube grouped by {@code g(x)} can give this. Any
     * further arguments stay as they are.
     */
    public abstract Optional<List<Scalar>> determinedBy();

    /** An estimate of how many distinct values it gives for so many distinct arguments. */
    public abstract Optional<DoubleUnaryOperator> distinctValues();

    /**
     * Its standard SQL, with <code>{0}</code>, <code>{1}</code> and so on for the arguments. It must give the body's answer
     * or an error. A dialect overrides it by a {@code Construct} with the function's name. A function that has no SQL here
     * or in the translator runs in memory.
     */
    public abstract Optional<String> sql();

    /** How its first argument must compare with zero. Otherwise the result is null, and the SQL is not evaluated. */
    public abstract Optional<Scalar> requiredSign();

    /** The {@link #magnitude()} for these bounds, or infinity if it is not known. */
    public double magnitude(List<Double> bounds) {
        return magnitude().map(known -> known.applyAsDouble(bounds)).orElse(Double.POSITIVE_INFINITY);
    }

    int fewestArguments() {
        return Operands.fewest(parameters());
    }

    int mostArguments() {
        return Operands.most(parameters());
    }
}
