package dev.orthant.algebra.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An error in a query or in its data, told in the user's terms. */
public abstract sealed class OrthantException extends RuntimeException
        permits QueryException, DataException, LimitException {
    private static final long serialVersionUID = 1;

    private final String problem;
    private volatile @Nullable Location location;

    OrthantException(String problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.problem = problem;
    }

    /** What is wrong and how to mend it, without the place. */
    public String problem() {
        return problem;
    }

    /** Where in a script the error is. A query built in Java has no such place. */
    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }

    /** Places this error, unless it has a place already: the first one given is the most exact. */
    public OrthantException at(@Nullable Location place) {
        if (location == null) {
            location = place;
        }
        return this;
    }

    /** The place, the problem, and the script's line with a caret. */
    @Override
    public String getMessage() {
        Location place = location;
        return place == null ? problem : place + ": " + problem + "\n" + place.excerpt();
    }
}
