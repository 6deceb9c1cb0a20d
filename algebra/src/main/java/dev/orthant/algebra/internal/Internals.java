package dev.orthant.algebra.internal;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Listing;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.binding.ApiAccess;
import dev.orthant.algebra.binding.SyntaxAccess;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;

/**
 * Gives Orthant's other modules the plans and columns behind the API's classes. Public methods on those classes would
 * become part of the supported API.
 */
public final class Internals {
    public static final ApiAccess<Query, Report, Cube, Listing, Engine> API = api();

    @SuppressWarnings("unchecked") // The one implementation has these type arguments.
    public static final SyntaxAccess<Expression<?>, Column<?>, Key, Member, JoinClause> SYNTAX =
            (SyntaxAccess<Expression<?>, Column<?>, Key, Member, JoinClause>)
                    requireNonNull(SyntaxAccess.IMPLEMENTATION.get());

    private Internals() {}

    @SuppressWarnings("unchecked") // The one implementation has these type arguments.
    private static ApiAccess<Query, Report, Cube, Listing, Engine> api() {
        try {
            MethodHandles.lookup().ensureInitialized(Query.class);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("Query is public", impossible);
        }
        return (ApiAccess<Query, Report, Cube, Listing, Engine>) requireNonNull(ApiAccess.IMPLEMENTATION.get());
    }

    /** Runs a query on this thread and hands over its cells in batches, which may be masked. */
    public static void batches(Query query, Consumer<Table> batches) {
        new Execution(new Workers(Runnable::run, 1)).pieces(API.plan(query), batches);
    }
}
