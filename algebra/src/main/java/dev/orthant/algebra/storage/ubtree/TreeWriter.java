package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.BlockPointer;
import dev.orthant.algebra.file.BlockWriter;
import dev.orthant.algebra.file.FileErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cuts cells that come in Z-order into regions, and writes their pages and the B-tree above them, bottom up. */
final class TreeWriter {
    private static final int FAN_OUT = 32;

    private final BlockWriter file;
    private final ZCurve curve;
    private final List<long[]> shares;
    private final int capacity;
    private final List<ColumnBlock> pending = new ArrayList<>();
    private int pendingCells;

    /** The entries of the open node of each level, the leaves' first. */
    private final List<List<Region>> levels = new ArrayList<>();

    private long regions;

    TreeWriter(BlockWriter file, ZCurve curve, int capacity) {
        this.file = file;
        this.curve = curve;
        this.capacity = capacity;
        shares = IntStream.range(0, curve.axes.size()).mapToObj(curve::shares).toList();
    }

    void add(ColumnBlock block) {
        pending.add(block);
        pendingCells += block.size();
        if (pendingCells > capacity) {
            ColumnBlock all = ColumnBlock.concatenate(pending);
            int start = 0;
            while (all.size() - start > capacity) {
                int end = cut(all.addresses(), start);
                write(all.range(start, end));
                start = end;
            }
            pending.clear();
            pending.add(all.range(start, all.size()));
            pendingCells -= start;
        }
    }

    /** Cuts where the curve jumps farthest, so that a region is a box, or nearly, and few queries meet it in vain. */
    private int cut(long[] addresses, int start) {
        int best = start + capacity;
        long jump = 0;
        for (int end = best; end > start + capacity / 4; end--) {
            long own = Long.highestOneBit(addresses[end - 1] ^ addresses[end]);
            if (own > jump) {
                jump = own;
                best = end;
            }
        }
        return best;
    }

    private void write(ColumnBlock cells) {
        FileErrors.checkCancelled();
        long[] addresses = cells.addresses();
        int[] lows = new int[shares.size()];
        int[] highs = new int[shares.size()];
        for (int axis = 0; axis < lows.length; axis++) {
            long mask = curve.mask(axis);
            long low = mask;
            long high = 0;
            for (long address : addresses) {
                low = Math.min(low, address & mask);
                high = Math.max(high, address & mask);
            }
            lows[axis] = Arrays.binarySearch(shares.get(axis), low);
            highs[axis] = Arrays.binarySearch(shares.get(axis), high);
        }
        List<BlockPointer> pages = new ArrayList<>();
        for (ColumnChunk chunk : cells.chunks().subList(0, cells.chunks().size() - 1)) {
            pages.add(file.append(Page.write(chunk, new BlockEncoder()).toArray()));
        }
        regions++;
        enter(0, new Region(addresses[0], addresses[addresses.length - 1], cells.size(), lows, highs, pages));
    }

    private void enter(int level, Region region) {
        if (level == levels.size()) {
            levels.add(new ArrayList<>());
        } else if (levels.get(level).size() == FAN_OUT) {
            enter(level + 1, seal(level));
        }
        levels.get(level).add(region);
    }

    private Region seal(int level) {
        List<Region> entries = levels.set(level, new ArrayList<>());
        BlockEncoder out = new BlockEncoder().count(entries.size());
        entries.forEach(entry -> entry.write(out));
        return Region.above(entries, file.append(out.toArray()));
    }

    void finish(List<ColumnMetadata> columns, int dimensions, FanOutFacts fanOut, Declarations declarations) {
        if (pendingCells > 0) {
            write(ColumnBlock.concatenate(pending));
        }
        for (int level = 0; level < levels.size() - 1; level++) {
            enter(level + 1, seal(level));
        }
        Optional<Region> root = levels.isEmpty() ? Optional.empty() : Optional.of(seal(levels.size() - 1));
        new FileMetadata(columns, dimensions, fanOut, declarations, curve.axes, regions, levels.size(), root)
                .write(file);
    }
}
