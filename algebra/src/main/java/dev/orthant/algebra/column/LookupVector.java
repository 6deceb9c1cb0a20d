package dev.orthant.algebra.column;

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

    /** Folds two lookups into one, where the codes are themselves looked up from a column with few codes. */
    public LookupVector direct() {
        Codes source = codes.source();
        if (source.equals(codes) || source.limit() > size() / Rows.BATCH * Long.SIZE) {
            return this;
        }
        return new LookupVector(source, entries.take(codes.bySource()));
    }

    @Override
    public Vector take(Scheduler scheduler, int[] wanted) {
        if (wanted.length > entries.size() && !Codes.anyNegative(wanted)) {
            return new LookupVector(codes.take(scheduler, wanted, 0), entries);
        }
        return entries.take(scheduler, codes.take(wanted, -1));
    }
}
