package dev.orthant.dsl;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Listing;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Schema;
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
        return whole.orElseGet(this::collect);
    }

    private Cube collect() {
        Schema schema = cells.schema();
        CubeBuilder builder =
                Cube.builder().dimensions(columns(schema.dimensions())).members(columns(schema.members()));
        for (Cell cell : cells) {
            builder.add(cell.values().toArray());
        }
        return builder.build();
    }

    private Column<?>[] columns(List<String> names) {
        return names.stream()
                .map(name -> Columns.column(name, cells.schema().type(name)))
                .toArray(Column<?>[]::new);
    }
}
