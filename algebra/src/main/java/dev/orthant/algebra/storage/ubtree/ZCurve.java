package dev.orthant.algebra.storage.ubtree;

import java.util.List;
import java.util.stream.IntStream;

/** The Z-curve: the bits of the axes' coordinates in turns, from the top. An axis drops out when it has none left. */
final class ZCurve {
    static final int MOST_BITS = 62;
    static final int MOST_AXES = 16;

    final List<Axis> axes;

    /** The axis that each bit of an address comes from, the most significant first. */
    private final int[] owners;

    /** The bits of an address that each axis has. */
    private final long[] masks;

    ZCurve(List<Axis> axes) {
        this.axes = axes;
        owners = IntStream.range(0, Axis.MOST_BITS)
                .flatMap(turn -> IntStream.range(0, axes.size())
                        .filter(axis -> turn < axes.get(axis).bits()))
                .toArray();
        masks = new long[axes.size()];
        for (int place = 0; place < owners.length; place++) {
            masks[owners[place]] |= 1L << (owners.length - 1 - place);
        }
    }

    /** What each bucket of an axis adds to an address. They ascend. */
    long[] shares(int axis) {
        long[] shares = new long[axes.get(axis).buckets()];
        for (int bucket = 0; bucket < shares.length; bucket++) {
            int coordinate = axes.get(axis).coordinate(bucket);
            for (long rest = masks[axis]; rest != 0; rest &= rest - 1, coordinate >>>= 1) {
                shares[bucket] |= Long.lowestOneBit(rest) * (coordinate & 1);
            }
        }
        return shares;
    }

    long mask(int axis) {
        return masks[axis];
    }

    /** Whether some address of the region lies in the box. */
    boolean meets(Region region, QueryBox box) {
        return box.meets(region.lows(), region.highs()) && meets(region, box, 0, 0, new int[axes.size()]);
    }

    /** The same for the addresses with a prefix of this many bits, which give these first bits of the coordinates. */
    private boolean meets(Region region, QueryBox box, int length, long prefix, int[] corner) {
        long free = (1L << (owners.length - length)) - 1;
        if (prefix > region.last() || (prefix | free) < region.first()) {
            return false;
        } else if (prefix >= region.first() && (prefix | free) <= region.last()) {
            int[] lows = new int[corner.length];
            int[] highs = new int[corner.length];
            for (int axis = 0; axis < corner.length; axis++) {
                int open = Long.bitCount(masks[axis] & free);
                lows[axis] = axes.get(axis).bucketFrom(corner[axis] << open);
                highs[axis] = axes.get(axis).bucketFrom((corner[axis] + 1) << open) - 1;
            }
            return box.meets(lows, highs);
        }
        int axis = owners[length];
        int before = corner[axis];
        boolean met = false;
        for (int bit = 0; bit <= 1 && !met; bit++) {
            corner[axis] = 2 * before + bit;
            met = meets(region, box, length + 1, prefix + bit * ((free + 1) / 2), corner);
        }
        corner[axis] = before;
        return met;
    }
}
