package dev.orthant.io.infer;

import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import io.vavr.Lazy;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column whose type is settled. If it is in memory, its vector is built on first use and then replaces its fields. If
 * it is on disk, a vector is built for a part each time that part is read.
 */
public final class TypedColumn {
    private final Attribute attribute;
    private final ColumnFormat format;
    private final List<FieldFormat> tried;
    private final Conventions conventions;
    private final FilePositions places;
    private final long estimatedValues;
    private final long objectBytes;
    private final boolean mayBeMisordered;
    private final boolean blank;
    private final Optional<Supplier<OrthantException>> failure;
    private final Lazy<Optional<StrayValues.Reason>> reason = Lazy.of(this::explain);
    private @Nullable ColumnFields fields;
    private @Nullable Vector vector;
    private @Nullable VectorStatistics statistics;

    TypedColumn(CandidateFormats candidates, ColumnFormat format, Optional<Supplier<OrthantException>> failure) {
        FileColumn column = candidates.column;
        this.failure = failure;
        this.format = format;
        conventions = candidates.conventions;
        places = candidates.places;
        fields = column.fields();
        tried = column.declared().isPresent()
                ? List.of()
                : candidates.families().stream().flatMap(List::stream).toList();
        boolean someTotals = false;
        boolean someOthers = false;
        long rows = 0;
        long stringBytes = 0;
        int mostRows = 0;
        int mostValues = 0;
        boolean mostlyData = false;
        for (Iterator<RawColumn> parts = fields.parts().iterator(); parts.hasNext(); ) {
            RawColumn part = parts.next();
            someTotals |= part.hasTotals();
            someOthers |= part.size() > 0 && !part.isAllTotals();
            mostlyData |= rows == 0 && isInferredText() && StrayValues.mayBeMostlyData(part, conventions);
            rows += part.size();
            stringBytes += part.words().stringBytes();
            mostRows = Math.max(mostRows, part.size());
            mostValues = Math.max(mostValues, part.estimatedValues());
        }
        mayBeMisordered = mostlyData;
        blank = isInferredText() && candidates.values().findAny().isEmpty();
        Totals totals = !someTotals ? Totals.NEVER : someOthers ? Totals.SOMETIMES : Totals.ALWAYS;
        attribute = new Attribute(column.name(), format.type(), totals);
        // Values that repeat within a part are taken to be the same in all parts, and others to differ.
        estimatedValues = mostValues <= mostRows / 2 ? mostValues : mostValues * rows / mostRows;
        objectBytes = format.type().equals(Type.TEXT) ? stringBytes / Math.max(1, rows) : 0;
    }

    public Attribute attribute() {
        return attribute;
    }

    /** Whether it is text although each of its fields would be null among numbers. */
    public boolean isBlank() {
        return blank;
    }

    /** Throws the error of reading the column, if there is one. */
    public void checkReadable() {
        if (failure.isPresent()) {
            throw failure.get().get();
        }
    }

    public long estimatedValues() {
        return estimatedValues;
    }

    /** About how much heap its text takes in each row. */
    public long objectBytes() {
        return objectBytes;
    }

    /** It builds nothing, since the optimizer asks before it knows which columns are read. */
    public synchronized VectorStatistics statistics() {
        if (failure.isPresent()) {
            // Bounds could settle a condition without the column being read.
            return VectorStatistics.of(attribute.type());
        }
        if (statistics == null) {
            statistics = fields == null
                    ? vector(Scheduler.SERIAL).statistics()
                    : fields.parts()
                            .map(part -> conversion(part).statistics())
                            .reduce(VectorStatistics::or)
                            .orElseThrow();
        }
        return statistics;
    }

    public synchronized boolean isBuilt() {
        return vector != null;
    }

    /** The whole of a column that is in memory. */
    public synchronized Vector vector(Scheduler scheduler) {
        if (vector == null) {
            Vector built = vector(scheduler, 0);
            boolean eightBytes = built instanceof LongVector || built instanceof DoubleVector;
            vector = eightBytes ? DictionaryEncoding.compact(scheduler, built) : built;
            fields = null;
        }
        return vector;
    }

    /** One part of a column that is on disk. */
    public Vector vector(Scheduler scheduler, int part) {
        return conversion(Objects.requireNonNull(fields).part(part)).vector(scheduler);
    }

    private synchronized Stream<Vector> vectors() {
        return fields == null || fields.isInMemory()
                ? Stream.of(vector(Scheduler.SERIAL))
                : fields.parts().map(part -> conversion(part).vector(Scheduler.SERIAL));
    }

    private Conversion conversion(RawColumn part) {
        return new Conversion(part, format, conventions);
    }

    private boolean isInferredText() {
        return format.type().equals(Type.TEXT) && !tried.isEmpty();
    }

    private Optional<StrayValues.Reason> explain() {
        return isInferredText() ? StrayValues.explain(this::vectors, tried, conventions, places) : Optional.empty();
    }

    /** Why the column is text, where that may come as a surprise. */
    public Optional<String> remark() {
        String start = "In " + places.file() + ", " + Spelling.quoted(attribute.name()) + " is text because ";
        return reason.get().map(found -> start + found.words());
    }

    /**
     * Finds out whether the order of text is wrong for its values, and gives the {@link #remark} if so. That reads the
     * whole column, so there is no such test if a few rows rule it out.
     */
    public Optional<Supplier<Optional<String>>> whyMisordered() {
        return mayBeMisordered
                ? Optional.of(
                        () -> reason.get().filter(StrayValues.Reason::misorders).flatMap(found -> remark()))
                : Optional.empty();
    }
}
