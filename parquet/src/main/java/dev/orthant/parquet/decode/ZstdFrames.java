package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

/** Walks the headers of Zstandard frames, as RFC 8878 lays them out, without unpacking them. */
final class ZstdFrames {
    private static final long MAGIC = 0xFD2FB528L;
    private static final int LARGEST_BLOCK = 1 << 17;
    private static final int RUN_BLOCK = 1;
    private static final int PACKED_BLOCK = 2;

    /** The descriptor of a window of 8 MiB, past which the decompressor refuses a frame. */
    private static final int WIDEST_WINDOW = 13 << 3;

    private ZstdFrames() {}

    /**
     * Says how many bytes the frames give at most. It also narrows their stated windows in place: the highest levels state
     * wide ones, and a window plays no part where the whole output is in one array.
     */
    static long prepare(ByteCursor input) {
        long most = 0;
        while (input.remaining() > 0) {
            require(input.fixed(Integer.BYTES) == MAGIC, "a page is no Zstandard frame");
            int flags = (int) input.fixed(1);
            boolean hasWindow = (flags & 0x20) == 0;
            if (hasWindow) {
                int window = input.take(1);
                input.bytes[window] = (byte) Math.min(WIDEST_WINDOW, input.bytes[window] & 0xFF);
            }
            int dictionaryBytes = (1 << (flags & 3)) >> 1;
            int sizeBytes = flags >> 6 == 0 && hasWindow ? 0 : 1 << (flags >> 6);
            input.take((long) dictionaryBytes + sizeBytes);
            for (boolean last = false; !last; ) {
                int header = (int) input.fixed(3);
                int kind = header >> 1 & 3;
                int size = header >> 3;
                last = (header & 1) != 0;
                input.take(kind == RUN_BLOCK ? 1 : size);
                most += kind == PACKED_BLOCK ? LARGEST_BLOCK : size;
            }
            boolean hasChecksum = (flags & 4) != 0;
            input.take(hasChecksum ? Integer.BYTES : 0);
        }
        return most;
    }
}
