package dev.orthant.algebra.storage.ubtree;

import java.util.zip.CRC32C;

/** Where a block lies. Whatever points to a block holds its checksum, so a block in the wrong place shows too. */
record Extent(long offset, int length, int checksum) {
    static int checksum(byte[] bytes, int length) {
        CRC32C sum = new CRC32C();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    void write(Encoder out) {
        out.count(offset).count(length).fixed(checksum, Integer.BYTES);
    }

    static Extent read(Decoder in) {
        return new Extent(
                in.count(), in.atMost(Integer.MAX_VALUE - 2 * Decoder.PADDING), (int) in.fixed(Integer.BYTES));
    }
}
