package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The message for a violated constraint.
 *
 * @param promise what is checked, in a few words
 * @param texts the message, cut where the values of a violation go
 * @param columns the column of the violation that follows each text but the last
 */
public record ViolationMessage(String promise, List<String> texts, List<String> columns) {
    public static ViolationMessage of(String promise) {
        return new ViolationMessage(promise, List.of(""), List.empty());
    }

    public ViolationMessage text(String more) {
        return new ViolationMessage(promise, texts.init().append(texts.last() + more), columns);
    }

    public ViolationMessage value(String column) {
        return new ViolationMessage(promise, texts.append(""), columns.append(column));
    }

    /** The error, given the value of each column of a violation. */
    public OrthantException error(Function<String, @Nullable Object> violation) {
        List<String> values = columns.map(column -> Spelling.literal(violation.apply(column)));
        return ErrorCode.CONSTRAINT.error(texts.zipWith(values, String::concat).mkString() + texts.last());
    }
}
