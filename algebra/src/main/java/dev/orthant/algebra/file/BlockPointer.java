package dev.orthant.algebra.file;

import java.util.zip.CRC32C;

/** Where a block lies. The checksum is kept here and not in the block, so a misplaced block is detected too. */
public record BlockPointer(long offset, int length, int checksum) {
    public static int checksum(byte[] bytes, int length) {
        CRC32C sum = new CRC32C();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    public void write(BlockEncoder out) {
        out.count(offset).count(length).fixed(checksum, Integer.BYTES);
    }

    public static BlockPointer read(BlockDecoder in) {
        return new BlockPointer(in.count(), in.readCountUpTo(Integer.MAX_VALUE - 2 * BlockDecoder.PADDING), (int)
                in.fixed(Integer.BYTES));
    }
}
