package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the first cells of each partition in some order, without sorting. For each word of the keys in turn, it finds
 * the worst to keep. Better cells stay, worse ones go, and the next word decides among the equal ones.
 */
public final class TopN {
    /** A deeper heap is slower than selecting among all the words, unless so many cells compete for each place that few enter. */
    private static final int LARGEST_HEAP = 1 << 10;

    private static final int CELLS_PER_PLACE = 256;

    /** Texts that agree on this many bytes are told apart by a dictionary of the cells that are left. */
    private static final int DEEPEST_BYTE = 8 * KeyWord.TEXT_BYTES;

    private final Scheduler scheduler;

    private final Codes partitions;
    private final int count;

    /** How many more cells each partition may keep. */
    private final int[] wanted;

    private final long[] kept;

    /** The cells that are as good as the worst to keep, by the words so far. */
    private Table tied;

    /** Whether every partition has room for all its tied cells. */
    private boolean decided;

    public TopN(Scheduler scheduler, Table cells, Codes partitions, long most) {
        this.scheduler = scheduler;
        this.partitions = partitions;
        tied = cells;
        count = (int) Math.min(most, cells.cells());
        wanted = new int[partitions.limit()];
        Arrays.fill(wanted, count);
        kept = Bits.allocate(tied.size());
    }

    /** The cells to keep. Those that the keys do not tell apart from the last one stay too. */
    public Table by(List<SortColumn> keys) {
        if (count > 0) {
            if (wanted.length == 1 && !keys.isEmpty()) {
                tied = CellTests.leading(scheduler, tied, keys.get(0), count);
            }
            keys.forEach(this::decideBy);
            scheduler.scanInOrder(tied, rows -> Bits.setAll(kept, rows));
        }
        return tied.masked(kept);
    }

    private void decideBy(SortColumn given) {
        if (decided) {
            return;
        }
        SortColumn key = given.resolved(scheduler, tied);
        if (key.vector() instanceof TextVector texts) {
            for (int offset = 0; offset < DEEPEST_BYTE; offset += KeyWord.TEXT_BYTES) {
                decideBy(KeyWord.ofText(texts, offset, key.descending()));
            }
        }
        if (!decided) {
            KeyWord.of(List.of(key.isNumeric() ? key : key.encoded(scheduler, tied)))
                    .forEach(this::decideBy);
        }
    }

    private void decideBy(KeyWord word) {
        if (decided) {
            return;
        }
        long[] worst = new long[wanted.length];
        boolean few = (long) count * wanted.length <= tied.cells() / (count <= LARGEST_HEAP ? 2 : CELLS_PER_PLACE);
        Table candidates = few ? byHeaps(word, worst) : bySelection(word, worst);
        long[] better = Bits.allocate(tied.size());
        long[] equal = Bits.allocate(tied.size());
        scheduler.share(candidates, () -> new Reading(word) {
            @Override
            void use(Rows rows) {
                for (int i = 0; i < rows.count(); i++) {
                    if (words[i] <= worst[numbers[i]]) {
                        Bits.set(words[i] < worst[numbers[i]] ? better : equal, rows.get(i));
                    }
                }
            }
        });
        Bits.or(kept, better);
        subtractCells(tied.masked(better), wanted);
        tied = tied.masked(equal);
        int[] room = wanted.clone();
        subtractCells(tied, room);
        decided = Arrays.stream(room).allMatch(left -> left >= 0);
    }

    private void subtractCells(Table cells, int[] counts) {
        int[] numbers = new int[Rows.BATCH];
        scheduler.scanInOrder(cells, rows -> {
            partitions.read(rows, numbers);
            for (int i = 0; i < rows.count(); i++) {
                counts[numbers[i]]--;
            }
        });
    }

    /** Finds the worst word to keep in each partition, and gives the cells that may be as good. */
    private Table bySelection(KeyWord word, long[] worst) {
        GroupedWords words = new GroupedWords(scheduler, tied, partitions, word::start);
        int[] each = Codes.identity(wanted.length).toArray();
        scheduler.ranges(wanted.length, words.groupsPerClaim(wanted.length), words.size(), () -> {
            GroupedWords.Selector selector = words.new Selector();
            return (from, to) -> {
                for (int group = from; group < to; group++) {
                    worst[group] = words.size(group) <= wanted[group]
                            ? Long.MAX_VALUE
                            : selector.select(each, group, group + 1, wanted[group] - 1, false);
                }
            };
        });
        return tied;
    }

    /** The same, with a heap of the best words for each partition and thread. */
    private Table byHeaps(KeyWord word, long[] worst) {
        long[] candidates = Bits.allocate(tied.size());
        List<Heaps> threads =
                scheduler.shuffle(tied, tied.cells() / count / wanted.length / 2, () -> new Heaps(word, candidates));
        Heaps all = threads.get(0);
        for (int group = 0; group < wanted.length; group++) {
            for (int thread = 1; thread < threads.size(); thread++) {
                for (int place = 0; place < wanted[group]; place++) {
                    all.offer(group, threads.get(thread).heaps[group * count + place]);
                }
            }
            worst[group] = all.heaps[group * count];
        }
        return tied.masked(candidates);
    }

    /** One thread's pass over the word and the partition of each cell. */
    private abstract class Reading implements Consumer<Rows> {
        final long[] words = new long[Rows.BATCH];
        final int[] numbers = new int[Rows.BATCH];
        private final KeyWord.Reader reader;

        Reading(KeyWord word) {
            reader = word.start();
        }

        @Override
        public final void accept(Rows rows) {
            reader.read(rows, words);
            partitions.read(rows, numbers);
            use(rows);
        }

        abstract void use(Rows rows);
    }

    /** The root of a partition's heap is the worst of its best words. */
    private final class Heaps extends Reading {
        final long[] heaps = new long[wanted.length * count];
        private final long[] candidates;

        Heaps(KeyWord word, long[] candidates) {
            super(word);
            this.candidates = candidates;
            Arrays.fill(heaps, Long.MAX_VALUE);
        }

        @Override
        void use(Rows rows) {
            int last = rows.count() - 1;
            // Words that keep getting better would each enter the heap, so such a batch is read backwards.
            int step = words[last] < words[0] ? -1 : 1;
            for (int i = step < 0 ? last : 0; i >= 0 && i <= last; i += step) {
                if (words[i] <= heaps[numbers[i] * count]) {
                    Bits.set(candidates, rows.get(i));
                    offer(numbers[i], words[i]);
                }
            }
        }

        void offer(int group, long word) {
            int root = group * count;
            if (word >= heaps[root]) {
                return;
            }
            int size = wanted[group];
            int place = 0;
            while (place < size / 2) {
                int child = 2 * place + 1;
                child += child + 1 < size && heaps[root + child + 1] > heaps[root + child] ? 1 : 0;
                if (heaps[root + child] <= word) {
                    break;
                }
                heaps[root + place] = heaps[root + child];
                place = child;
            }
            heaps[root + place] = word;
        }
    }
}
