package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.BlockPointer;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.file.TemporaryFile;
import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps blocks until they are wanted, packed: in the heap as far as the budget goes, and then in a temporary file. */
final class SpillBuffer implements AutoCloseable {
    /** A block that can be taken once. */
    static final class Item {
        final int size;
        private byte @Nullable [] bytes;
        private @Nullable BlockPointer pointer;

        private Item(int size) {
            this.size = size;
        }
    }

    private final SpillBudget budget;
    private List<Type> types = List.of();
    private long held;
    private @Nullable TemporaryFile file;

    SpillBuffer(SpillBudget budget) {
        this.budget = budget;
    }

    /** All blocks have the same columns. */
    Item put(ColumnBlock block) {
        if (types.isEmpty()) {
            types = block.chunks().stream().map(chunk -> chunk.type).toList();
        }
        BlockEncoder out = new BlockEncoder();
        block.chunks().forEach(chunk -> Page.write(chunk, out));
        byte[] bytes = out.toArray();
        Item item = new Item(block.size());
        if (held + bytes.length <= budget.bytes() / 2) {
            held += bytes.length;
            item.bytes = Arrays.copyOf(bytes, bytes.length + BlockDecoder.PADDING);
        } else {
            file = file == null ? TemporaryFile.temporary(budget.folder()) : file;
            item.pointer = file.append(bytes);
        }
        return item;
    }

    ColumnBlock take(Item item) {
        FileErrors.checkCancelled();
        byte[] bytes = item.bytes;
        item.bytes = null;
        held -= bytes == null ? 0 : bytes.length - BlockDecoder.PADDING;
        BlockDecoder in = bytes == null
                ? requireNonNull(file).block(requireNonNull(item.pointer))
                : new BlockDecoder("Memory", bytes);
        int size = item.size;
        return new ColumnBlock(
                size, types.stream().map(type -> Page.read(in, type, size)).toList());
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
