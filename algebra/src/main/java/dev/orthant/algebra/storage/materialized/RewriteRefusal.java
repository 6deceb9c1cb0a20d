package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

/** Why a cuboid cannot answer a merge. It ends the attempt, and {@code explain} shows its message. */
final class RewriteRefusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    RewriteRefusal(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return requireNonNull(getMessage());
    }
}
