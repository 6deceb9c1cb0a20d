package dev.orthant.algebra.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A function of another column: that column's codes, shared, over one result for each code. It never holds ALL. */
public final class LookupVector extends Vector implements Coded {
    private final Codes codes;
    private final Vector entries;

    public LookupVector(Codes codes, Vector entries) {
        super(entries.statistics(), codes.size());
        this.codes = codes;
        this.entries = entries;
    }

    @Override
    public Codes codes() {
        return codes;
    }

    @Override
    public Vector entries() {
        return entries;
    }

    @Override
    public @Nullable Object get(int row) {
        return entries.get(codes.get(row));
    }

    @Override
    public void read(Rows rows, Batch into) {
        entries.readAt(codes, rows, into);
    }

    /** The same values by one lookup, where the codes take one of their own and have few sources. */
    public LookupVector direct() {
        Codes source = codes.source();
        if (source.equals(codes) || source.limit() > size() / Rows.BATCH * Long.SIZE) {
            return this;
        }
        return new LookupVector(
                source,
                entries.take(codes.bySource(Codes.identity(codes.limit()).toArray())));
    }

    @Override
    public Vector take(int[] wanted) {
        int[] taken = codes.take(wanted, -1);
        boolean share = wanted.length > entries.size() && Arrays.stream(wanted).allMatch(row -> row >= 0);
        return share ? new LookupVector(Codes.of(taken, codes.limit()), entries) : entries.take(taken);
    }

    @Override
    public KeyVector keys() {
        KeyVector keys = entries.keys();
        return new KeyVector(
                codes.translate(keys.codes().toArray(), keys.codes().limit()), keys.dictionary());
    }
}
