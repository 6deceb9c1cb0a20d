package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * Reads the regions of a scan in the order of one axis, and each page once. A plane sweeps along the axis, a slice at a time. A region is
 * read when the plane first touches it, and its cells for later slices are kept packed until their turn.
 */
final class Tetris implements AutoCloseable {
    private final RegionScan scan;
    private final String column;
    private final int place;
    private final Axis axis;
    private final Deque<Region> unread;
    private final SpillBuffer buffer;

    /** The slice of each bucket. */
    private final int[] slices;

    private final List<Deque<SpillBuffer.Item>> waiting = new ArrayList<>();
    private int current = -1;

    /** @param column an axis, and one of the columns read */
    Tetris(RegionScan scan, String column) {
        this.scan = scan;
        this.column = column;
        place = scan.tree.order().indexOf(column);
        axis = scan.tree.metadata.axes().get(place);
        unread = new ArrayDeque<>(scan.regions.stream()
                .sorted(Comparator.comparingInt(region -> region.lows()[place]))
                .toList());
        buffer = new SpillBuffer(scan.budget);
        slices = new int[axis.buckets()];
        waiting.add(new ArrayDeque<>());

        long cells = 0;
        for (int bucket = 0; bucket < slices.length; bucket++) {
            if (cells > 0 && cells + axis.histogram[bucket] > scan.limit) {
                waiting.add(new ArrayDeque<>());
                cells = 0;
            }
            cells += axis.histogram[bucket];
            slices[bucket] = waiting.size() - 1;
        }
    }

    boolean hasNext() {
        return current + 1 < waiting.size();
    }

    /** Whether a slice of several batches has only one value. */
    boolean isExact() {
        return axis.exact;
    }

    /** The cells of the next slice, in no order. They are one batch, unless a single bucket has more than fit. */
    Iterator<Table> next() {
        current++;
        while (!unread.isEmpty() && slices[unread.element().lows()[place]] <= current) {
            scan.scheduler.checkCancelled();
            divide(unread.remove());
        }
        Deque<SpillBuffer.Item> items = waiting.get(current);
        return items.isEmpty()
                ? List.of(batch(items)).iterator()
                : new Iterator<>() {
                    @Override
                    public boolean hasNext() {
                        return !items.isEmpty();
                    }

                    @Override
                    public Table next() {
                        return batch(items);
                    }
                };
    }

    private void divide(Region region) {
        List<ColumnChunk> pages = new ArrayList<>();
        scan.columns.forEach(name -> pages.add(scan.tree.page(region, name, scan.pagesRead)));
        ColumnBlock cells = new ColumnBlock((int) region.cells(), pages);
        int first = slices[region.lows()[place]];
        int last = slices[region.highs()[place]];
        if (first == last) {
            waiting.get(first).add(buffer.put(cells));
            return;
        }
        int[] buckets = axis.buckets(scan.tree.reader(column).values(pages.get(scan.columns.indexOf(column))));
        int[] ends = new int[last - first + 2];
        for (int bucket : buckets) {
            ends[slices[bucket] - first + 1]++;
        }
        Arrays.parallelPrefix(ends, Integer::sum);
        int[] rows = new int[buckets.length];
        for (int row = 0; row < rows.length; row++) {
            rows[ends[slices[buckets[row]] - first]++] = row;
        }
        for (int slice = first, from = 0; slice <= last; from = ends[slice++ - first]) {
            if (ends[slice - first] > from) {
                waiting.get(slice).add(buffer.put(cells.take(rows, from, ends[slice - first])));
            }
        }
    }

    private Table batch(Deque<SpillBuffer.Item> items) {
        List<ColumnBlock> blocks = new ArrayList<>();

        int cells = 0;
        while (!items.isEmpty() && (cells == 0 || cells + items.element().size <= scan.limit)) {
            cells += items.element().size;
            blocks.add(buffer.take(items.remove()));
        }
        int size = cells;
        return TableCopies.columns(scan.scheduler, size, scan.columns, name -> {
            List<ColumnChunk> pages = ColumnBlock.column(blocks, scan.columns.indexOf(name));
            return scan.tree.reader(name).vector(size, pages);
        });
    }

    @Override
    public void close() {
        buffer.close();
    }
}
