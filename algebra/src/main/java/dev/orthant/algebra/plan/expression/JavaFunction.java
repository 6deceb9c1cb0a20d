package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A function of the host program. Nothing is known of it but that equal arguments give equal results.
 *
 * @param parameters the kind of each argument, with {@code NULL} for any
 */
public record JavaFunction(String name, List<Type.Kind> parameters, Type result, Body body) {
    /** The host's code. No argument is null. */
    @FunctionalInterface
    public interface Body {
        @Nullable
        Object apply(Object[] arguments);
    }

    /** Null for a null argument; else null or a value of exactly the result's type. */
    public @Nullable Object call(@Nullable Object[] arguments) {
        if (Arrays.asList(arguments).contains(null)) {
            return null;
        }
        try {
            return value(body.apply(arguments));
        } catch (RuntimeException error) {
            throw failure(name, arguments, error);
        }
    }

    /** The distinct results of a function from one value to many. None at all is one null, so that no fact is lost. */
    public List<@Nullable Object> callForMany(@Nullable Object argument) {
        if (argument == null) {
            return List.of((Object) null);
        }
        Object[] arguments = {argument};
        try {
            Iterable<?> results = (Iterable<?>) body.apply(arguments);
            List<@Nullable Object> values =
                    results == null ? List.empty() : List.ofAll(results).map(this::value);
            return values.isEmpty() ? List.of((Object) null) : values.distinct();
        } catch (RuntimeException error) {
            throw failure(name, arguments, error);
        }
    }

    private @Nullable Object value(@Nullable Object answer) {
        if (answer == All.ALL) {
            throw ErrorCode.INVALID_VALUE.error("It answered ALL, which only a total has.");
        }
        return Casts.assign(answer, result);
    }

    /** The error to report when the host's code throws. */
    public static OrthantException failure(String name, @Nullable Object[] arguments, RuntimeException error) {
        String on = arguments.length == 0
                ? ""
                : " on " + List.of(arguments).map(Spelling::literal).mkString(", ");
        String cause = error instanceof OrthantException ours ? ours.problem() : error.toString();
        return ErrorCode.FUNCTION_FAILED.error(
                error, "The Java function " + Spelling.quoted(name) + " failed" + on + ": " + cause);
    }
}
