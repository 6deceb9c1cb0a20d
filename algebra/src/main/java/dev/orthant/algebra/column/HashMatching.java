package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Matches the cells of two tables by their keys. Each cell gets the first row of the build side that has its keys. A
 * cell of the probe side that matches none gets the size of the build side.
 */
public record HashMatching(Codes build, Codes probe) {
    /** A build side up to this size has one table, which every thread probes. */
    static final int FEW_CELLS = 1 << 16;

    /** So has one up to this size, which the last cache still holds, if the probes are most of the work. */
    static final int MOST_CELLS = 1 << 20;

    /** The keys at one index have the same type and storage, and hold neither ALL nor objects. Null matches null. */
    public static HashMatching of(
            Scheduler scheduler, Table build, List<Vector> buildKeys, Table probe, List<Vector> probeKeys) {
        RowKeys built = RowKeys.matching(buildKeys, probeKeys);
        RowKeys probing = RowKeys.matching(probeKeys, buildKeys);
        Table near = withinBounds(
                scheduler, probe, probeKeys.get(0), buildKeys.get(0).statistics());
        for (long seed = 0; ; seed++) {
            long own = seed;
            Supplier<KeyWord.Reader> builders = () -> built.start(own);
            Supplier<KeyWord.Reader> probers = () -> probing.start(own);
            Table candidates = build.cells() > FEW_CELLS && near.cells() / 2 >= build.cells()
                    ? BloomFilter.candidates(scheduler, build, builders, near, probers)
                    : near;
            HashMatching rows = build.cells() <= Math.max(FEW_CELLS, Math.min(MOST_CELLS, candidates.cells() / 8))
                    ? whole(scheduler, build, builders.get(), candidates, probers)
                    : partitioned(scheduler, build, builders, candidates, probers);
            if (built.agree(scheduler, build, built, rows.build, -1)
                    && probing.agree(scheduler, candidates, built, rows.probe, build.size())) {
                return rows;
            }
        }
    }

    /** The cells whose key lies within the build side's bounds, if those are narrow. A zone map may then skip batches. */
    private static Table withinBounds(Scheduler scheduler, Table probe, Vector key, VectorStatistics built) {
        VectorStatistics own = key.statistics();
        boolean narrow = own.storage() == PhysicalType.LONG
                && built.storage() == PhysicalType.LONG
                && !built.nullable()
                && (double) built.greatest() - (double) built.least()
                        < ((double) own.greatest() - (double) own.least()) / 4;
        return narrow ? probe.where(scheduler, CellTests.between(key, built.least(), built.greatest())) : probe;
    }

    private static HashMatching whole(
            Scheduler scheduler, Table build, KeyWord.Reader built, Table probe, Supplier<KeyWord.Reader> probing) {
        int absent = build.size();
        FirstRows index = new FirstRows(Math.max(build.cells(), Math.min(probe.cells(), Rows.BATCH / 2)));
        int[] firsts = new int[build.size()];
        long[] read = new long[Rows.BATCH];
        int[] unused = new int[Rows.BATCH];
        int[] scratch = new int[Rows.BATCH];
        scheduler.scanInOrder(build, rows -> {
            built.read(rows, read);
            // The answers are not used. This loop waits for many cache misses at once, and the next then meets none.
            index.words.findAll(read, rows.count(), unused, scratch);
            for (int i = 0; i < rows.count(); i++) {
                firsts[rows.get(i)] = index.add(read[i], rows.get(i));
            }
        });
        int[] rowOfNumber = new int[index.words.size() + 1];
        rowOfNumber[0] = absent;
        System.arraycopy(index.rows(), 0, rowOfNumber, 1, index.words.size());
        CodesWriter found = new CodesWriter(probe.size(), rowOfNumber.length);
        scheduler.share(probe, () -> {
            KeyWord.Reader reader = probing.get();
            long[] words = new long[Rows.BATCH];
            int[] numbers = new int[Rows.BATCH];
            int[] collisions = new int[Rows.BATCH];
            return rows -> {
                int count = rows.count();
                reader.read(rows, words);
                index.words.findAll(words, count, numbers, collisions);
                for (int i = 0; i < count; i++) {
                    numbers[i] -= LongIndex.ABSENT;
                }
                found.write(rows, numbers);
            };
        });
        return new HashMatching(Codes.wrap(firsts, absent + 1), found.finish().translate(rowOfNumber, absent + 1));
    }

    private static HashMatching partitioned(
            Scheduler scheduler,
            Table build,
            Supplier<KeyWord.Reader> built,
            Table probe,
            Supplier<KeyWord.Reader> probing) {
        int count = HashPartitions.countFor(build.cells());
        HashPartitions builds = new HashPartitions(scheduler, build, built, count);
        HashPartitions probes = new HashPartitions(scheduler, probe, probing, count);
        builds.findFirstRows(probes);
        int limit = build.size() + 1;
        int[] partners = new int[probe.size()];
        if (probe.isMasked()) {
            Arrays.fill(partners, build.size());
        }
        return new HashMatching(
                Codes.wrap(builds.answer(new int[build.size()]), limit), Codes.wrap(probes.answer(partners), limit));
    }
}
