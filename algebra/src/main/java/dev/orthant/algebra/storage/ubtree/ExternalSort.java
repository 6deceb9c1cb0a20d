package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.RadixSort;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.file.SpillBudget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** An external merge sort of cells by their {@link ColumnBlock#addresses}. */
final class ExternalSort implements AutoCloseable {
    private static final int FAN_IN = 64;

    /** The two arrays of keys and the two of rows that a radix sort takes. */
    private static final int SORTING_BYTES = 24;

    private final SpillBudget budget;
    private final List<ColumnBlock> pending = new ArrayList<>();
    private long pendingBytes;
    private SpillBuffer buffer;
    private List<Deque<SpillBuffer.Item>> runs = new ArrayList<>();

    /** So few cells that a merge can hold two such blocks of each of its runs. */
    private int blockCells = Rows.BATCH;

    ExternalSort(SpillBudget budget) {
        this.budget = budget;
        buffer = new SpillBuffer(budget);
    }

    void add(ColumnBlock block) {
        pending.add(block);
        pendingBytes += 2 * block.bytes() + (long) SORTING_BYTES * block.size();
        if (pendingBytes > budget.bytes()) {
            endRun();
        }
    }

    private void endRun() {
        double cellBytes = (double) pendingBytes
                / pending.stream().mapToInt(ColumnBlock::size).sum();
        blockCells = (int) Math.max(4, Math.min(blockCells, budget.bytes() / cellBytes / FAN_IN));
        Deque<SpillBuffer.Item> run = new ArrayDeque<>();
        sort(pending, block -> run.add(buffer.put(block)));
        pendingBytes = 0;
        runs.add(run);
    }

    /** Empties the list. */
    private void sort(List<ColumnBlock> blocks, Consumer<ColumnBlock> out) {
        ColumnBlock all = ColumnBlock.concatenate(blocks);
        blocks.clear();
        int[] order = Codes.identity(all.size()).toArray();
        RadixSort.sort(all.addresses().clone(), order);
        for (int from = 0; from < order.length; from += blockCells) {
            out.accept(all.take(order, from, Math.min(order.length, from + blockCells)));
        }
    }

    void finish(Consumer<ColumnBlock> out) {
        if (!pending.isEmpty() && runs.isEmpty()) {
            sort(pending, out);
        } else if (!pending.isEmpty()) {
            endRun();
        }
        while (runs.size() > FAN_IN) {
            List<Deque<SpillBuffer.Item>> shorter = runs;
            runs = new ArrayList<>();
            try (SpillBuffer source = buffer) {
                buffer = new SpillBuffer(budget);
                for (int from = 0; from < shorter.size(); from += FAN_IN) {
                    Deque<SpillBuffer.Item> run = new ArrayDeque<>();
                    int to = Math.min(shorter.size(), from + FAN_IN);
                    merge(source, shorter.subList(from, to), block -> run.add(buffer.put(block)));
                    runs.add(run);
                }
            }
        }
        merge(buffer, runs, out);
    }

    /** Each round sorts together the cells that no unread one can come before. */
    private void merge(SpillBuffer source, List<Deque<SpillBuffer.Item>> merged, Consumer<ColumnBlock> out) {
        List<ColumnBlock> heads = new ArrayList<>(
                merged.stream().map(run -> source.take(run.remove())).toList());
        for (boolean more = !merged.isEmpty(); more; ) {
            long bound = Long.MAX_VALUE;
            more = false;
            for (int index = 0; index < heads.size(); index++) {
                Deque<SpillBuffer.Item> run = merged.get(index);
                if (heads.get(index).size() < blockCells && !run.isEmpty()) {
                    heads.set(index, ColumnBlock.concatenate(List.of(heads.get(index), source.take(run.remove()))));
                }
                if (!run.isEmpty()) {
                    more = true;
                    long[] addresses = heads.get(index).addresses();
                    bound = Math.min(bound, addresses[addresses.length - 1]);
                }
            }
            List<ColumnBlock> ready = new ArrayList<>();
            for (int index = 0; index < heads.size(); index++) {
                ColumnBlock head = heads.get(index);
                long[] addresses = head.addresses();
                int count = 0;
                while (count < addresses.length && addresses[count] <= bound) {
                    count++;
                }
                ready.add(head.range(0, count));
                heads.set(index, head.range(count, head.size()));
            }
            sort(ready, out);
        }
    }

    @Override
    public void close() {
        buffer.close();
    }
}
