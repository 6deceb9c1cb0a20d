package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Thrown for a part of a query that a dialect cannot express in SQL. */
public final class UnsupportedPushdown extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Plan node;

    UnsupportedPushdown(String reason) {
        this(reason, null);
    }

    private UnsupportedPushdown(@Nullable String reason, @Nullable Plan node) {
        super(reason, null, false, false);
        this.node = node;
    }

    static UnsupportedPushdown javaFunction(String name) {
        return new UnsupportedPushdown("SQL cannot call the Java function " + Spelling.quoted(name));
    }

    public UnsupportedPushdown at(Plan other) {
        return new UnsupportedPushdown(getMessage(), other);
    }

    public Plan node() {
        return Objects.requireNonNull(node);
    }

    /** The error for a caller who needs the whole query as one statement. */
    public OrthantException refusal(Dialect dialect) {
        Origin origin = node().origin();
        String problem = "This query has no SQL for " + dialect.name() + ": in " + Spelling.quoted(origin.step()) + ", "
                + reason() + ".";
        return ErrorCode.UNAVAILABLE
                .error(problem, "An engine can run it, partly in memory.")
                .at(origin.location());
    }

    /** A clause such as "SQLite has no exact decimals". */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
