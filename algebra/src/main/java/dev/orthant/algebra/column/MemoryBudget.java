package dev.orthant.algebra.column;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.math.BigInteger;

/** Refuses a result that cannot fit, before any of it is made. */
public final class MemoryBudget {
    public static final String REMEDY =
            "Restrict or merge its input first, give Java a larger heap (-Xmx), read from and save to a stored cube"
                    + " (.ocube), or run the query in a database.";

    private MemoryBudget() {}

    public static int require(long cells, int bytesPerCell) {
        return require(BigInteger.valueOf(cells), bytesPerCell);
    }

    /** Returns the number of cells, which is then known to fit an array. */
    public static int require(BigInteger cells, int bytesPerCell) {
        long most = Math.min(VectorBuilder.MAX_ROWS, Runtime.getRuntime().maxMemory() / bytesPerCell);
        if (cells.compareTo(BigInteger.valueOf(most)) > 0) {
            throw ErrorCode.OUT_OF_MEMORY.error(
                    "This step would give " + Spelling.count(cells) + " cells, and memory has room for about "
                            + Spelling.count(most) + ".",
                    REMEDY);
        }
        return cells.intValue();
    }
}
