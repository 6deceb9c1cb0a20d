package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.BlockPointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An entry of the B-tree: the cells from one Z-address to another, and the buckets that bound them on each axis.
 *
 * @param blocks in a leaf, the page of each column; above, the one node that divides the region further
 */
@SuppressWarnings("ArrayRecordComponent")
record Region(long first, long last, long cells, int[] lows, int[] highs, List<BlockPointer> blocks) {
    static final int MOST_CELLS = 1 << 16;

    /** The region that these make up, which are in order and listed in the node. */
    static Region above(List<Region> parts, BlockPointer node) {
        int[] lows = parts.get(0).lows.clone();
        int[] highs = parts.get(0).highs.clone();
        for (Region part : parts) {
            Arrays.setAll(lows, axis -> Math.min(lows[axis], part.lows[axis]));
            Arrays.setAll(highs, axis -> Math.max(highs[axis], part.highs[axis]));
        }
        long cells = parts.stream().mapToLong(Region::cells).sum();
        return new Region(parts.get(0).first, parts.get(parts.size() - 1).last, cells, lows, highs, List.of(node));
    }

    void write(BlockEncoder out) {
        out.count(first).count(last - first).count(cells);
        for (int axis = 0; axis < lows.length; axis++) {
            out.count(lows[axis]).count(highs[axis]);
        }
        blocks.forEach(block -> block.write(out));
    }

    static Region read(BlockDecoder in, List<Axis> axes, int blocks) {
        long first = in.count();
        long last = first + in.count();
        long cells = in.count();
        in.require(last >= first && cells > 0);
        int[] lows = new int[axes.size()];
        int[] highs = new int[axes.size()];
        for (int axis = 0; axis < lows.length; axis++) {
            lows[axis] = in.readCountUpTo(axes.get(axis).buckets() - 1);
            highs[axis] = in.readCountUpTo(axes.get(axis).buckets() - 1);
        }
        List<BlockPointer> pointers = new ArrayList<>(blocks);
        while (pointers.size() < blocks) {
            pointers.add(BlockPointer.read(in));
        }
        return new Region(first, last, cells, lows, highs, pointers);
    }
}
