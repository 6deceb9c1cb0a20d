package dev.orthant.io.infer;

import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column whose type is settled. Its vector is built on first use, and then takes the place of its fields. */
public final class TypedColumn {
    private final Attribute attribute;
    private final List<List<FieldFormat>> tried;
    private final Conventions conventions;
    private final FilePositions places;
    private final int estimatedValues;

    private @Nullable Conversion pending;
    private @Nullable Vector vector;
    private @Nullable VectorStatistics statistics;

    TypedColumn(CandidateFormats survey, ColumnFormat reading, Conventions conventions, FilePositions places) {
        RawColumn fields = survey.column.fields();
        Totals totals = fields.isAllTotals() ? Totals.ALWAYS : fields.hasTotals() ? Totals.SOMETIMES : Totals.NEVER;
        this.attribute = new Attribute(survey.column.name(), reading.type(), totals);
        this.tried = survey.column.declared().isPresent() ? List.of() : survey.families();
        this.conventions = conventions;
        this.places = places;
        this.estimatedValues = fields.estimatedValues();
        this.pending = new Conversion(fields, reading, conventions);
    }

    public Attribute attribute() {
        return attribute;
    }

    public int estimatedValues() {
        return estimatedValues;
    }

    /** It builds nothing, since the optimizer asks before it knows which columns are read. */
    public synchronized VectorStatistics statistics() {
        if (statistics == null) {
            statistics = pending == null ? vector().statistics() : pending.statistics();
        }
        return statistics;
    }

    public synchronized boolean isBuilt() {
        return vector != null;
    }

    public synchronized Vector vector() {
        if (vector == null) {
            vector = Objects.requireNonNull(pending).vector();
            pending = null;
        }
        return vector;
    }

    /** Why the column is text, where that may come as a surprise. */
    public Optional<String> remark() {
        if (!attribute.type().equals(Type.TEXT) || tried.isEmpty()) {
            return Optional.empty();
        }
        return StrayValues.explain(vector().keys(), tried, conventions, places)
                .map(cause ->
                        "In " + places.file() + ", " + Spelling.quoted(attribute.name()) + " is text because " + cause);
    }
}
