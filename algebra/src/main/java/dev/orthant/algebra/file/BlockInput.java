package dev.orthant.algebra.file;

import dev.orthant.algebra.value.Spelling;
import java.io.EOFException;
import java.io.IOException;

/** Bytes that any thread may read. */
public interface BlockInput extends AutoCloseable {
    /** What messages call the file. */
    String name();

    long size();

    /** Fills the start of the array. */
    void read(long offset, byte[] into, int length) throws IOException;

    @Override
    void close();

    /** So many bytes, with the padding that a {@link BlockDecoder} needs. */
    default byte[] bytes(long offset, int length) {
        if (offset < 0 || length < 0 || offset > size() - length) {
            throw FileErrors.malformed(name());
        }
        byte[] bytes = new byte[length + BlockDecoder.PADDING];
        try {
            read(offset, bytes, length);
        } catch (EOFException error) {
            throw FileErrors.damaged(name(), "it has been cut short since it was opened");
        } catch (IOException error) {
            throw FileErrors.of(name() + " cannot be read", error);
        }
        return bytes;
    }

    default BlockDecoder block(BlockPointer pointer) {
        byte[] bytes = bytes(pointer.offset(), pointer.length());
        if (BlockPointer.checksum(bytes, pointer.length()) != pointer.checksum()) {
            throw FileErrors.damaged(
                    name(),
                    "the " + Spelling.count(pointer.length()) + " bytes at offset " + Spelling.count(pointer.offset())
                            + " do not match their checksum");
        }
        return new BlockDecoder(name(), bytes);
    }
}
