package dev.orthant.algebra.column;

import java.util.List;
import java.util.function.Supplier;

/**
 * Matches the cells of two tables by their keys. Each cell gets the first row of the build side that has its keys. A
 * cell of the probe side that matches none gets the size of the build side.
 */
public record HashMatching(Codes build, Codes probe) {
    /** A build side up to this size has one table, which every thread probes. */
    static final int FEW_CELLS = 1 << 16;

    /** The keys at one index have the same type and storage, and hold neither ALL nor objects. Null matches null. */
    public static HashMatching of(
            Scheduler scheduler, Table build, List<Vector> buildKeys, Table probe, List<Vector> probeKeys) {
        RowKeys built = RowKeys.matching(buildKeys, probeKeys);
        RowKeys probing = RowKeys.matching(probeKeys, buildKeys);
        for (long seed = 0; ; seed++) {
            long own = seed;
            HashMatching rows = build.cells() <= FEW_CELLS
                    ? whole(scheduler, build, built.start(seed), probe, () -> probing.start(own))
                    : partitioned(scheduler, build, () -> built.start(own), probe, () -> probing.start(own));
            if (built.agree(scheduler, build, built, rows.build, -1)
                    && probing.agree(scheduler, probe, built, rows.probe, build.size())) {
                return rows;
            }
        }
    }

    private static HashMatching whole(
            Scheduler scheduler, Table build, KeyWord.Reader built, Table probe, Supplier<KeyWord.Reader> probing) {
        int absent = build.size();
        FirstRows index = new FirstRows();
        int[] firsts = new int[build.size()];
        long[] read = new long[Rows.BATCH];
        scheduler.scanInOrder(build, rows -> {
            built.read(rows, read);
            for (int i = 0; i < rows.count(); i++) {
                firsts[rows.get(i)] = index.add(read[i], rows.get(i));
            }
        });
        CodesWriter found = new CodesWriter(probe.size(), absent + 1);
        scheduler.share(probe, () -> {
            KeyWord.Reader reader = probing.get();
            long[] words = new long[Rows.BATCH];
            int[] partners = new int[Rows.BATCH];
            return rows -> {
                reader.read(rows, words);
                for (int i = 0; i < rows.count(); i++) {
                    partners[i] = index.find(words[i], absent);
                }
                found.write(rows, partners);
            };
        });
        return new HashMatching(Codes.wrap(firsts, absent + 1), found.finish());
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
        return new HashMatching(Codes.wrap(builds.answers(), limit), Codes.wrap(probes.answers(), limit));
    }
}
