package dev.orthant.io.infer;

import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import io.vavr.Lazy;
import io.vavr.control.Option;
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
    /** Why a column of amounts is text, which takes the place of a search for stray values. */
    private final Optional<StrayValues.Cause> cause;

    private final List<Diagnostic> warnings;
    private final boolean mayHaveCodes;
    private final Lazy<Optional<Diagnostic>> mergedCodes = Lazy.of(this::findMergedCodes);

    private @Nullable ColumnFields fields;
    private @Nullable Vector vector;
    private @Nullable VectorStatistics statistics;

    TypedColumn(
            CandidateFormats candidates,
            ColumnFormat format,
            Optional<AmountColumn> amounts,
            List<Diagnostic> warnings,
            Optional<Supplier<OrthantException>> failure) {
        FileColumn column = candidates.column;
        this.failure = failure;
        this.format = format;
        conventions = candidates.conventions;
        places = candidates.places;
        fields = column.fields();
        tried = column.declared().isPresent()
                ? List.of()
                : Stream.concat(
                                candidates.families().stream().flatMap(List::stream),
                                column.origin() == FileColumn.Origin.STRINGS
                                        ? Stream.empty()
                                        : candidates.amountSpellings().stream())
                        .toList();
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
        Optional<AmountColumn> asText = amounts.filter(unused -> isInferredText());
        cause = asText.flatMap(AmountColumn::cause);
        mayBeMisordered = cause.map(StrayValues.Cause::misorders).orElse(mostlyData);
        this.warnings = warnings;
        mayHaveCodes = column.declared().isEmpty() && failure.isEmpty() && DottedCodes.mayBeIn(format);
        blank = isInferredText() && candidates.values().findAny().isEmpty();
        Totals totals = !someTotals ? Totals.NEVER : someOthers ? Totals.SOMETIMES : Totals.ALWAYS;
        attribute = new Attribute(
                column.name(), format.type(), totals, Option.ofOptional(asText.flatMap(AmountColumn::numbers)));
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

    public boolean mayWarn() {
        return mayHaveCodes || !warnings.isEmpty();
    }

    /** Those for a query that reads the column, and shows its values or tells them apart if it is itemized. */
    public synchronized List<Diagnostic> warnings(boolean isItemized) {
        return isItemized
                ? Stream.concat(warnings.stream(), mergedCodes.get().stream()).toList()
                : warnings;
    }

    private Optional<Diagnostic> findMergedCodes() {
        return mayHaveCodes
                ? DottedCodes.find(attribute.name(), Objects.requireNonNull(fields), places)
                : Optional.empty();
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
            // The vector does not tell 1.1 from 1.10.
            var unused = mergedCodes.get();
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
        if (cause.isPresent()) {
            return Optional.of(StrayValues.explain(vectors(), cause.get(), conventions, places));
        }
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
