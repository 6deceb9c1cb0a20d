package dev.orthant.io.read;

import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;

/** The limits on what a file may hold, and their errors. A {@code place} starts the message, and ends in ": ". */
final class FileLimits {
    static final int COLUMNS = 10_000;
    static final int FIELD_BYTES = 16 << 20;
    static final int ROW_BYTES = 64 << 20;
    static final int NESTING = 100;

    /** Real data compresses about tenfold. A file is refused only if it is large and compressed far more than that. */
    private static final long ALWAYS_UNPACKED = 256L << 20;

    private static final int UNPACKED_RATIO = 200;

    private FileLimits() {}

    static OrthantException columns(String place) {
        return ErrorCode.DATA_TOO_LARGE.error(
                place + "the limit on columns is " + Spelling.count(COLUMNS) + ", and this has more.");
    }

    static OrthantException field(String place) {
        return ErrorCode.DATA_TOO_LARGE.error(place + "the limit on field size is 16 MiB, and a field here is longer.");
    }

    static OrthantException row(String place) {
        return ErrorCode.DATA_TOO_LARGE.error(
                place + "the limit on row size is 64 MiB, and this row is longer.", "Is a closing quote missing?");
    }

    static void checkRows(long rows, String file) {
        if (rows > VectorBuilder.MAX_ROWS) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    file + ": the limit on rows is " + Spelling.count(VectorBuilder.MAX_ROWS) + ", and this has more.");
        }
    }

    static long mostUnpacked(long packed, LoadRequest request) {
        return request.options()
                .number(LoadOption.UNPACKED_LIMIT)
                .orElse(Math.max(ALWAYS_UNPACKED, packed * UNPACKED_RATIO));
    }

    static void checkUnpacked(long unpacked, long packed, LoadRequest request) {
        long most = mostUnpacked(packed, request);
        if (unpacked > most) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    request.file() + ": the limit on unpacked size is " + Spelling.count(most)
                            + " bytes, and this unpacks to more.",
                    "If you trust the file, raise the option unpacked_limit.");
        }
    }
}
