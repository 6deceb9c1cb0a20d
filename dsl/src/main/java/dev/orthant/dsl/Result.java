package dev.orthant.dsl;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Listing;
import dev.orthant.algebra.model.Diagnostic;
import java.util.List;
import java.util.Optional;

/** The computed cells of an {@link Output}. */
public final class Result {
    private final Output output;
    private final Listing cells;
    private final Optional<Cube> whole;

    Result(Output output, Listing cells, Optional<Cube> whole) {
        this.output = output;
        this.cells = cells;
        this.whole = whole;
    }

    /** How the script asks for it to be shown. */
    public Output output() {
        return output;
    }

    /** The cells that {@code limit} left, in the order of {@code sort} or else in coordinate order. */
    public Listing cells() {
        return cells;
    }

    /** See {@link Output#warnings}. */
    public List<Diagnostic> warnings() {
        return output.warnings();
    }

    /** The same cells, as a cube. */
    public Cube cube() {
        return whole.orElseGet(cells::toCube);
    }
}
